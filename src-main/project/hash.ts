import { hash } from 'node:crypto';
import { tagInexact } from './exact-json.ts';

export function sha256Of(bytes: Uint8Array | string): string {
  return hash('sha256', bytes);
}

function canonical(this: Record<string, unknown>, key: string, original: unknown): unknown {
  const value = tagInexact.call(this, key, original);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The SHA-256 of a value's canonical JSON: the order of fields and fields that are undefined make no difference. */
export function hashOf(value: unknown): string {
  return sha256Of(JSON.stringify(value ?? null, canonical));
}
