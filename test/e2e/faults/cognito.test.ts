import { describe, expect, test } from 'vitest';
import { addPie, call, rate } from '../../support/api.ts';
import { during, expectUnavailable, KINDS, stackToBreak, statusesOf } from '../../support/faults.ts';
import { newPeople, newPerson, partnerToken } from '../../support/people.ts';
import { newApplicant, stepsOn } from '../accounts/browser.ts';

// accounts/failures.test.ts cuts each request of several steps off in the middle.

const stack = await stackToBreak();
const { post, signedIn } = stepsOn(stack);
const organiser = await newPerson(stack, ['organisers']);

// First, while no function has the keys yet.
describe('the key endpoint', async () => {
  const partner = await partnerToken(stack, 'north-bakery');
  const requests = {
    optional: () => call(stack, 'GET /optional', { as: organiser }),
    strict: () => call(stack, 'GET /strict', { as: organiser }),
    rate: () => rate(stack, organiser, { id: 'unknown' }, 5),
    moderate: () => call(stack, 'DELETE /organiser/pies/unknown', { as: organiser }),
    export: () => call(stack, 'GET /partner/pies', { as: partner }),
  };
  const SERVED = { optional: 200, strict: 200, rate: 404, moderate: 404, export: 200 };

  test.each(KINDS)('%s: a token gets 503, and a caller with none is served', async (kind) => {
    await during(stack, { service: 'keys', kind }, async () => {
      await expectUnavailable(requests);
      expect((await call(stack, 'GET /optional')).body.userId).toBe('N/A');
    });
  });

  test('once it is back, so is the service', async () => {
    expect(await statusesOf(requests)).toEqual(SERVED);
  });

  test('keys that are known outlast its next outage', async () => {
    await during(stack, { service: 'keys', kind: 'refused' }, async () => {
      expect(await statusesOf(requests)).toEqual(SERVED);
      await expectUnavailable({ stillCold: () => call(stack, 'DELETE /pies/unknown', { as: organiser }) });
    });
  });
});

test.each(KINDS)('while Cognito is %s its routes give 503 and pies go on; then a retry works', async (kind) => {
  const [person, leaver, changer] = await newPeople(stack, 3);
  const [refreshing, leaving] = [await signedIn(person), await signedIn(person)];
  const [applicant, invitee] = [newApplicant(), newApplicant()];
  const change = { currentPassword: changer.password, password: 'a brand new password' };
  const requests = {
    signUp: () => post('signup', applicant),
    signIn: () => post('signin', person),
    refresh: () => refreshing.send('POST /auth/refresh'),
    signOut: () => leaving.send('POST /auth/signout'),
    forgot: () => post('forgot-password', person),
    change: () => call(stack, 'POST /auth/change-password', { as: changer, body: change }),
    user: () => call(stack, 'GET /auth/user', { as: person }),
    mfa: () => call(stack, 'POST /auth/mfa', { as: person }),
    leave: () => call(stack, 'DELETE /auth/user', { as: leaver }),
    invite: () => call(stack, 'POST /organiser/invites', { as: organiser, body: invitee }),
  };
  await during(stack, { service: 'cognito', kind }, async () => {
    await expectUnavailable(requests);
    expect((await rate(stack, person, await addPie(stack, person), 3)).status).toBe(204);
  });
  expect(await statusesOf(requests)).toEqual({
    ...{ signUp: 201, signIn: 200, refresh: 200, signOut: 204, forgot: 204 },
    ...{ change: 200, user: 200, mfa: 200, leave: 204, invite: 201 },
  });
});
