export const simulationApi = {};
