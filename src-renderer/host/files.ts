import { shallowRef } from 'vue';
import { withExtension, type OpenDialog, type SaveDialog } from '#shared/api/messages.ts';
import { unwrap } from './client.ts';
import { desktop } from './transport.ts';

export interface PickerRequest extends OpenDialog {
  /** Present when saving. */
  suggestedName?: string;
  answer(path: string | null): void;
}

/** What FilePicker.vue is asking, in the browser host. */
export const pickerRequest = shallowRef<PickerRequest | null>(null);

/** Where the picker was last, and so starts next. */
export const pickerFolder = shallowRef<string>();

function askInPage(dialog: OpenDialog | SaveDialog): Promise<string | null> {
  pickerRequest.value?.answer(null);
  return new Promise((resolve) => {
    const answer = (path: string | null): void => {
      pickerRequest.value = null;
      resolve(path);
    };
    pickerRequest.value = { ...dialog, answer };
  });
}

export function chooseOpenPath(dialog: OpenDialog): Promise<string | null> {
  return (desktop?.chooseOpenPath ?? askInPage)(unwrap(dialog));
}

/** The path ends in one of the extensions, and the user has agreed if a file is there already. */
export function chooseSavePath(dialog: SaveDialog): Promise<string | null> {
  const suggestedName = withExtension(dialog.suggestedName, dialog.extensions);
  return (desktop?.chooseSavePath ?? askInPage)({ ...unwrap(dialog), suggestedName });
}

/** A browser never tells where a dropped file is. */
export function pathOfFile(file: File): string | null {
  return desktop?.pathOfFile(file) || null;
}
