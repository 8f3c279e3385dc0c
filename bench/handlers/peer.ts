import { createApp } from '../peer/app.ts';
import { handle } from '../peer/lambda.ts';
import { createStore } from '../peer/store.ts';

export const handler = handle(createApp(createStore()));
