export const labEndpoints = {}
