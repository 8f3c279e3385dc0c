import { unavailable } from '../http/problem.ts';
import type { Revocations } from './caller.ts';
import { askCognito, assertPool, awsEndpointOf, endpointOf, type PoolOptions } from './cognito-http.ts';

const GET_USER = {
  'content-type': 'application/x-amz-json-1.1',
  'x-amz-target': 'AWSCognitoIdentityProviderService.GetUser',
};

const GET_USER_SCOPE = 'aws.cognito.signin.user.admin';

const ENDED = [
  'NotAuthorizedException',
  'PasswordResetRequiredException',
  'UserNotConfirmedException',
  'UserNotFoundException',
];

/**
 * Asks Cognito about every token. That needs no table or permission and sees every kind of sign-out, but spends the
 * account's `GetUser` quota. Cognito answers only for access tokens, so ID tokens are refused.
 */
export function createCognitoRevocations(pool: PoolOptions): Revocations {
  assertPool(pool);
  const url = `${endpointOf(pool) ?? awsEndpointOf(pool.poolId)}/`;
  return {
    async isRevoked({ accessToken }) {
      if (!accessToken) return true;
      const { status, body } = await askCognito(url, GET_USER, JSON.stringify({ AccessToken: accessToken })).catch(
        (error: unknown) => {
          throw unavailable(error);
        },
      );
      const { Username, __type: refusal = '' } = (body ?? {}) as { Username?: string; __type?: string };
      if (status === 200 && Username) return false;
      if (ENDED.includes(refusal)) return true;
      throw unavailable(new Error(`GetUser answered ${status} ${refusal}`));
    },

    whyRefused({ accessToken, claims }) {
      if (!accessToken) return 'GetUser takes no ID token';
      const lacksScope = claims && !String(claims.scope).split(' ').includes(GET_USER_SCOPE);
      return lacksScope ? `GetUser needs the scope ${GET_USER_SCOPE}` : undefined;
    },
  };
}
