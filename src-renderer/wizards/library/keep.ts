import type { Shelf } from '#shared/api/library.ts';
import { emitterSchema } from '#shared/study/emitters.ts';
import { receiverSchema } from '#shared/study/receiver.ts';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';

/** Puts a receiver or a device into the user's library, asking before it replaces one. */
export async function keepInLibrary(shelf: Shelf, entry: { name?: string } | undefined): Promise<void> {
  const messages = useMessages();
  await messages.attempt(async () => {
    const receiver = receiverSchema.safeParse(entry).data;
    const device = emitterSchema.safeParse(entry).data;
    if (!receiver && !device)
      return messages.inform('Complete its entries first: the library keeps only finished ones.');
    const taken = (await call('library.list', {}))[shelf].some(({ name }) => name === entry?.name);
    const text = `Your library has an entry named "${entry?.name}".`;
    if (
      taken &&
      !(await messages.ask({ title: 'Replace the entry?', text, answers: { replace: 'Replace' } }))
    )
      return;
    if (receiver) await call('library.keepReceiver', { receiver });
    if (device) await call('library.keepDevice', { device });
    messages.inform(`"${entry?.name}" is in your library.`);
  });
}
