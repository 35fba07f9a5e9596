export const simulationTasks = {};
