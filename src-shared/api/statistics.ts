export const statisticsApi = {};
