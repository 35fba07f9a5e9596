export const reportApi = {};
