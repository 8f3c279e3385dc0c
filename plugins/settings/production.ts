export const productionSettings = {};
