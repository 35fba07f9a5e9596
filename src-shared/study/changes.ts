import { z } from 'zod';
import type { Path } from '../errors.ts';

const stepSchema = z.union([
  z.int().min(0).max(1_000_000),
  z.string().refine((key) => !(key in Object.prototype)),
]);

/** Sets the value at a path. Without a value it removes the field; an empty path replaces the whole study. */
export const changeSchema = z.object({ path: z.array(stepSchema).readonly(), value: z.unknown().optional() });
export type Change = z.infer<typeof changeSchema>;

type Container = Record<string | number, unknown>;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((node, step) => (node as Container | undefined)?.[step], root);
}

function withValue(node: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  if (node === undefined && value === undefined) return undefined;
  const child = withValue((node as Container | undefined)?.[step], rest, value);
  if (typeof step === 'number') {
    const list = Array.isArray(node) ? node : [];
    return child === undefined ? list.toSpliced(step, 1) : list.toSpliced(step, 1, child);
  }
  const { [step]: previous, ...others } = (node ?? {}) as Container;
  return child === undefined ? others : { ...(node as Container), [step]: child };
}

/** A copy with the changes made. Untouched parts keep their identity, which makes undo and change detection cheap. */
export function applyChanges<Root>(root: Root, changes: readonly Change[]): Root {
  return changes.reduce<unknown>((node, { path, value }) => withValue(node, path, value), root) as Root;
}
