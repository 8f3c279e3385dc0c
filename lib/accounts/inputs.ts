import * as v from 'valibot';

const NO_USERNAME = 'You must supply a username.';
const BAD_EMAIL = 'You must supply a valid email address.';
const NO_PASSWORD = 'You must supply a password.';
const BAD_CODE = 'You must supply the six-digit code.';

/** All that Cognito allows in a username: no spaces, and no control or invisible characters. */
const PRINTABLE = /^[\p{L}\p{M}\p{S}\p{N}\p{P}]*$/u;

const name = (ifMissing: string): v.GenericSchema<string> =>
  v.pipe(v.string(ifMissing), v.trim(), v.toLowerCase(), v.nonEmpty(ifMissing));

/** Of an account that may exist. Whatever else is wrong with it, the answer is that of an unknown user. */
export const accountName = v.pipe(name(NO_USERNAME), v.description('The username, or the email in its place.'));

export const newUsername = v.pipe(
  name(NO_USERNAME),
  v.maxLength(128, 'The username must be 128 characters or fewer.'),
  v.check((text) => PRINTABLE.test(text), 'The username must not contain spaces or invisible characters.'),
  // An @ would pass for an email at sign-in, and a slash cannot be sent in a path.
  v.check((text) => !/[@/]/.test(text), 'The username must not contain @ or /.'),
  // Clients drop these from a path, so an organiser could not name the account to disable it.
  v.check((text) => text !== '.' && text !== '..', 'The username must be more than a dot or two.'),
);

export const email = v.pipe(
  name(BAD_EMAIL),
  // Cognito takes no longer name at sign-in.
  v.maxLength(128, 'The email address must be 128 characters or fewer.'),
  v.check((text) => PRINTABLE.test(text) && /^[^@]+@[^@.]+(\.[^@.]+)+$/.test(text), BAD_EMAIL),
);

export const password = v.pipe(v.string(NO_PASSWORD), v.nonEmpty(NO_PASSWORD));

export const newPassword = v.pipe(
  v.string(NO_PASSWORD),
  v.minLength(8, 'The password must be at least 8 characters long.'),
  v.maxLength(256, 'The password must be 256 characters or fewer.'),
  v.regex(/^\S.*\S$/, 'The password must be one line, and must not begin or end with a space.'),
);

/** Authenticator apps show a code as `123 456`. */
export const code = v.pipe(
  v.string(BAD_CODE),
  v.examples(['123456']),
  v.transform((text) => text.replace(/\s/g, '')),
  v.regex(/^\d{6}$/, BAD_CODE),
);

export const required = (what: string): v.GenericSchema<string> =>
  v.pipe(v.string(`You must supply the ${what}.`), v.nonEmpty(`You must supply the ${what}.`));
