export const statisticsTasks = {};
