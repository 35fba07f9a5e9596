import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileSafely } from '#main/project/disk.ts';
import presets from '#resources/presets/receivers.json' with { type: 'json' };
import { librarySchema, type Library, type libraryApi, type Shelf } from '#shared/api/library.ts';
import { InputError, messageOf } from '#shared/errors.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Draft } from '#shared/study/study.ts';
import { parseWith } from '#shared/study/validate.ts';
import type { Feature, ServiceContext } from '../context.ts';

export function libraryFeature({ dataDir }: ServiceContext): Feature<typeof libraryApi> {
  const path = join(dataDir, 'library.json');

  function read(): Library {
    if (!existsSync(path)) return { receivers: [], devices: [] };
    try {
      return parseWith(librarySchema, JSON.parse(readFileSync(path, 'utf8')));
    } catch (error) {
      throw new InputError(`The library ${path} cannot be read, and was left as it is: ${messageOf(error)}`);
    }
  }

  function replace<S extends Shelf>(shelf: S, name: string | undefined, ...entries: Library[S]): null {
    if (!name) throw new InputError('Give it a name first: the library lists its entries by name.');
    const library = read();
    const kept = [...library[shelf].filter((entry) => entry.name !== name), ...entries];
    kept.sort((a, b) => (a.name ?? '').localeCompare(b.name ?? ''));
    mkdirSync(dataDir, { recursive: true });
    writeFileSafely(path, JSON.stringify({ ...library, [shelf]: kept }, null, 2));
    return null;
  }

  return {
    handlers: {
      'library.list': () => ({ ...read(), presets: presets as Draft<Receiver>[] }),
      'library.keepReceiver': ({ receiver }) => replace('receivers', receiver.name, receiver),
      'library.keepDevice': ({ device }) => replace('devices', device.name, device),
      'library.remove': ({ shelf, name }) => replace(shelf, name),
    },
  };
}
