import { expect, test } from 'vitest';
import { organiserAuthorizer } from '../../lib/access/organiser-authorizer.ts';

const authorize = (verify) => organiserAuthorizer({ verifier: { verify } })({ headers: { authorization: 'a token' } });

test('keys that never arrive leave the verdict to the handler', async () => {
  expect(await authorize(() => new Promise(() => {}))).toEqual({ isAuthorized: true });
});

test('any other failure lets nobody through', async () => {
  await expect(authorize(() => Promise.reject(new Error('A bug')))).rejects.toThrow('A bug');
});
