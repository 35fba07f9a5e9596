const unavailable = (): Promise<void> => Promise.reject(new Error('The report is not available.'));

export const printReport: () => Promise<void> = unavailable;
export const saveReport: (format: 'pdf' | 'html') => Promise<void> = unavailable;
