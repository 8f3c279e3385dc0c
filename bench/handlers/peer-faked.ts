import { createApp } from '../peer/app.ts';
import { handle } from '../peer/lambda.ts';
import { fakes } from './fakes.ts';

export const handler = handle(createApp({ ...fakes, isOverLimit: async () => false }));
