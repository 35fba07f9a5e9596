export const benchApi = {};
