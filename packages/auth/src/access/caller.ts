export interface Person {
  kind: 'person';
  /** Cognito's `sub`: an opaque string, not always a valid UUID. */
  id: string;
  username: string;
  groups: string[];
  /** Shared by every token of one sign-in, refreshed ones included. */
  sessionId: string;
  /** Seconds since 1970. */
  issuedAt: number;
  /** Absent when an ID token was sent. */
  accessToken?: string;
  /** In an ID token, and in an access token only if a trigger adds it. See `claims.email_verified` before trusting it. */
  email?: string;
  claims?: Claims;
}

/** A token's verified payload, with custom attributes and whatever a trigger added. */
export type Claims = Record<string, unknown>;

/** A person as logic meets them. */
export interface VerifiedPerson extends Person {
  claims: Claims;
}

export interface Partner {
  kind: 'partner';
  tenant: string;
  clientId: string;
  scopes: string[];
}

export type Caller = Person | Partner;

export interface Verifier {
  /** `undefined` for a bad token. Rejects with a 503 problem when it cannot tell. */
  verify(token: string): Promise<Caller | undefined>;
  /** For the log, once `verify` has refused: a fixed phrase, with nothing of the token in it. */
  whyRefused?(token: string): string;
}

export interface Revocations {
  /** Must reject, never answer `false`, when it cannot tell. */
  isRevoked(person: Person): Promise<boolean>;
  /** For the log, once `isRevoked` has said yes: a fixed phrase, if the cause may be other than a sign-out. */
  whyRefused?(person: Person): string | undefined;
  /** Called once, beside the first fetch of the pool's keys, to open connections meanwhile. It may fail. */
  warmUp?(): Promise<unknown>;
}

/** A refresh keeps `auth_time`, so it is no sign-in. A token without one fails the comparison. */
export const hasSignedInWithin = ({ claims }: Person, seconds: number): boolean =>
  Date.now() / 1000 - Number(claims?.auth_time) <= seconds;

/** Takes `Bearer <jwt>`, the scheme in any letter case, or the bare `<jwt>`. */
export const tokenIn = (authorization: string | undefined): string | undefined =>
  authorization?.trim().replace(/^bearer\s+/i, '') || undefined;
