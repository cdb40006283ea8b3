export const importEndpoints = {}
