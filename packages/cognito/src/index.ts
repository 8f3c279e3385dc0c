// `#cognito`: what the tarball exports, and what a local stack needs to run the Cognito among its other stand-ins.
export { OPERATIONS } from './api/index.ts';
export { type Cognito, type CognitoExtras, type CognitoOptions, createCognito } from './cognito.ts';
export { type Keys, loadKeys, signClaims } from './keys.ts';
export { TRIGGERS } from './settings/pool.ts';
export { addPerson, callCognito, clientCredentialsToken } from './testing/admin.ts';
export * from './testing/index.ts';
