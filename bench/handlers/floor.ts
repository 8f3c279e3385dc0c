import { hash } from 'node:crypto';
import { request } from 'node:https';

// Uses both, because the bundler drops an import that nothing uses.
export const handler = async (): Promise<unknown> => [hash, request];
