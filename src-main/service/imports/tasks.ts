export const importsTasks = {};
