import { z } from 'zod';

/** One method of the API: the schema that main checks its arguments with, and the type of its result. */
export interface Method<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  args: Schema;
  /** Never set. It only carries the type. */
  result?: Result;
}

/** `takes(z.object({ path: z.string() })).returns<ProjectState>()` */
export function takes<Schema extends z.ZodType>(args: Schema): { returns<Result>(): Method<Schema, Result> } {
  return { returns: () => ({ args }) };
}

/** The arguments of a method that has none. */
export const nothing = z.object({});

export type ArgsOf<M extends Method> = z.infer<M['args']>;
export type ResultOf<M extends Method> = M extends Method<z.ZodType, infer Result> ? Result : never;

export interface Progress {
  /** From 0 to 1, where it is known. */
  fraction?: number;
  message: string;
  /** What has been found so far, for a live plot. The method says what it holds. */
  partial?: unknown;
}

export type OnProgress = (progress: Progress) => void;
