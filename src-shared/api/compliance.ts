export const complianceApi = {};
