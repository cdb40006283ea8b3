export const exportEndpoints = {}
