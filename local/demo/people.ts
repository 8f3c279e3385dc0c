export const DEMO_PEOPLE = ['taster', 'baker', 'organiser'] as const;
export const DEMO_PASSWORD = 'mince-pies-4-all';
