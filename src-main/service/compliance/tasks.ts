export const complianceTasks = {};
