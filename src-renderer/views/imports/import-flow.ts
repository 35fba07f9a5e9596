const unavailable = (): Promise<void> => Promise.reject(new Error('Importing is not available.'));

export const importFiles: (files: File[], hint?: string) => Promise<void> = unavailable;
export const chooseAndImport: (hint: string) => Promise<void> = unavailable;
export const importText: (text: string, hint: string) => Promise<void> = unavailable;
