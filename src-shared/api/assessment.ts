export const assessmentApi = {};
