import { AwsError } from './wire/aws-json.ts';

// Messages are Cognito's own wherever clients are known to read them.
export const notAuthorized = (message: string): AwsError => new AwsError('NotAuthorizedException', message);

export const invalidParameter = (message: string): AwsError => new AwsError('InvalidParameterException', message);

export const notFound = (message: string): AwsError => new AwsError('ResourceNotFoundException', message);

export const limitExceeded = (message: string): AwsError => new AwsError('LimitExceededException', message);

export const wrongPassword = (): AwsError => notAuthorized('Incorrect username or password.');

export const invalidSession = (): AwsError => notAuthorized('Invalid session for the user.');

export const userDisabled = (): AwsError => notAuthorized('User is disabled.');

export const userNotConfirmed = (): AwsError => new AwsError('UserNotConfirmedException', 'User is not confirmed.');

export const userNotFound = (message = 'User does not exist.'): AwsError =>
  new AwsError('UserNotFoundException', message);

/** What the operations that send or take a code say, whichever of the two is unknown. */
export const NO_SUCH_COMBINATION = 'Username/client id combination not found.';

export const noSuchCombination = (): AwsError => userNotFound(NO_SUCH_COMBINATION);

export const codeMismatch = (message = 'Invalid verification code provided, please try again.'): AwsError =>
  new AwsError('CodeMismatchException', message);

export const codeExpired = (message = 'Invalid code provided, please request a code again.'): AwsError =>
  new AwsError('ExpiredCodeException', message);

/** What would be silently ignored here, and obeyed on AWS, fails by name instead. */
export const notPlayed = (what: string): AwsError => invalidParameter(`The local Cognito does not support ${what}.`);
