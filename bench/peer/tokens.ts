import { createRemoteJWKSet, jwtVerify } from 'jose';

export interface User {
  id: string;
  sessionId: string;
  issuedAt: number;
}

const { AWS_REGION, USER_POOL, WEB_CLIENT, AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER: endpoint } = process.env;
const issuer = `https://cognito-idp.${AWS_REGION}.amazonaws.com/${USER_POOL}`;
const keys = createRemoteJWKSet(new URL(`${endpoint}/${USER_POOL}/.well-known/jwks.json`));

export async function authenticate(authorization: string | undefined): Promise<User | undefined> {
  if (!authorization) return undefined;
  const options = { issuer, algorithms: ['RS256'], requiredClaims: ['sub', 'exp', 'iat', 'origin_jti'] };
  const verified = await jwtVerify(authorization.replace(/^bearer /i, ''), keys, options).catch(() => undefined);
  if (!verified) return undefined;
  const { sub, iat, origin_jti: sessionId, token_use: use, client_id: client, aud } = verified.payload;
  if ((use === 'access' ? client : aud) !== WEB_CLIENT) return undefined;
  return { id: String(sub), sessionId: String(sessionId), issuedAt: Number(iat) };
}
