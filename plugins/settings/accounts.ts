import * as v from 'valibot';
import { matching } from './values.ts';

const google = v.variant('enabled', [
  v.strictObject({ enabled: v.literal(false) }),
  v.strictObject({
    enabled: v.literal(true),
    clientId: matching(/^[\w-]+\.apps\.googleusercontent\.com$/, 'an id that ends in .apps.googleusercontent.com'),
    secretName: matching(/^[\w/+=.@-]+$/, 'the name of a secret in Secrets Manager'),
  }),
]);

const mail = v.strictObject({
  from: matching(/^[^@]+@[^@]+$/, 'an address such as Mince Pies <pies@example.com>'),
  sesIdentity: matching(/^[^\s/:]+\.[^\s/:]+$/, 'the domain or the address that SES has verified'),
});

export const accountSettings = {
  google: v.optional(google, { enabled: false }),
  /** Without it, Cognito's own mailer sends up to 50 messages a day. */
  mail: v.optional(mail),
};

/** For the local stack, where Google's part is played by a page that needs no credentials. */
export const localDefaults = {
  google: { enabled: true, clientId: 'local.apps.googleusercontent.com', secretName: 'local' },
};
