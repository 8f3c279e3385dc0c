// `mince-pie-challenge/auth`. Everything named here is a promise: add with care, and never take away.
export type { AuthServices, GuardedContract } from '../lib/auth/admission.ts';
export type { Caller, Partner, Person, Revocations, Verifier } from '../lib/auth/caller.ts';
export { createCognitoRevocations } from '../lib/auth/cognito-revocations.ts';
export type { Limiter } from '../lib/auth/limits.ts';
export { createVerifier, type VerifierOptions } from '../lib/auth/verifier.ts';
export {
  type OptionalRequest,
  type PublicRequest,
  type ScopedRequest,
  type StrictRequest,
  withGroup,
  withOptionalHttpAuthentication,
  withPublicAccess,
  withScope,
  withStrictHttpAuthentication,
} from '../lib/auth/wrappers.ts';
export { createHandler, type HttpHandler } from '../lib/http/create-handler.ts';
export { Problem } from '../lib/http/problem.ts';
export { created, hal, json, noContent, type Reply, redirect, resource } from '../lib/http/reply.ts';
export { fields } from '../lib/http/schema.ts';
export { requireSetting } from '../lib/http/settings.ts';
