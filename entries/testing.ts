// `mince-pie-challenge/testing`. Everything named here is a promise: add with care, and never take away.
export { startCognito, type TestCognito, type TestCognitoOptions } from '../local/testing/cognito.ts';
export { type InvokeOptions, invoke } from '../local/testing/invoke.ts';
