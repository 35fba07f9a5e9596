import { z } from 'zod';
import { emitterSchema } from '../study/emitters.ts';
import { receiverSchema, type Receiver } from '../study/receiver.ts';
import type { Draft } from '../study/study.ts';
import { nothing, takes } from './method.ts';

/** The user's own receivers and devices, kept across projects and known by name. */
export const librarySchema = z.object({
  receivers: z.array(receiverSchema),
  devices: z.array(emitterSchema),
});

export type Library = z.infer<typeof librarySchema>;
export type Shelf = keyof Library;

export const libraryApi = {
  /** A preset leaves out a figure that its source does not give. */
  'library.list': takes(nothing).returns<Library & { presets: Draft<Receiver>[] }>(),
  /** Each replaces the entry of the same name. */
  'library.keepReceiver': takes(z.object({ receiver: receiverSchema })).returns<null>(),
  'library.keepDevice': takes(z.object({ device: emitterSchema })).returns<null>(),
  'library.remove': takes(z.object({ shelf: librarySchema.keyof(), name: z.string() })).returns<null>(),
};
