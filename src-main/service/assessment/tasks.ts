export const assessmentTasks = {};
