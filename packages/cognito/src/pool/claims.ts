import * as v from 'valibot';
import { listOf, Strings, Text } from '../fields.ts';
import type { ClientCaller } from './clients.ts';
import type { Caller, Pool } from './pool.ts';
import type { User } from './records.ts';
import { callTrigger, readResponse, triggerAttributes } from './triggers.ts';

// The pre token generation trigger: what it is shown, and what it may change.

export type Claims = Record<string, unknown>;

export type TokenOccasion =
  'Authentication' | 'NewPasswordChallenge' | 'HostedAuth' | 'RefreshTokens' | 'ClientCredentials';

/** What the pool's own claims are turned into. */
interface Customisation {
  scopes: string[];
  groups: Groups;
  id(claims: Claims): Claims;
  access(claims: Claims): Claims;
}

const PROTECTED = (
  'acr amr at_hash aud auth_time azp client_id device_key event_id exp iat identities iss jti nbf nonce origin_jti ' +
  'scope sid sub token_use username version cognito:username'
).split(' ');

const PLAIN_IN_ID_TOKEN = ['phone_number_verified', 'email_verified', 'updated_at', 'address'];

const Names = listOf(v.string());
const Groups = v.object({ groupsToOverride: Names, iamRolesToOverride: Names, preferredRole: Text });
const CHANGES = { claimsToAddOrOverride: v.optional(v.record(v.string(), v.unknown())), claimsToSuppress: Names };

const V1 = {
  claimsOverrideDetails: v.optional(
    v.object({ claimsToAddOrOverride: Strings, claimsToSuppress: Names, groupOverrideDetails: v.optional(Groups) }),
    {},
  ),
};

const V2 = {
  claimsAndScopeOverrideDetails: v.optional(
    v.object({
      idTokenGeneration: v.optional(v.object(CHANGES), {}),
      accessTokenGeneration: v.optional(v.object({ ...CHANGES, scopesToAdd: Names, scopesToSuppress: Names }), {}),
      groupOverrideDetails: v.optional(Groups),
    }),
    {},
  ),
};

type Groups = v.InferOutput<typeof Groups>;
type Details = v.InferOutput<(typeof V2)['claimsAndScopeOverrideDetails']>;

/** A machine has no user, and its tokens are shown to version 3 alone. */
export async function customise(
  caller: ClientCaller,
  occasion: TokenOccasion,
  user: User | undefined,
  scopes: string[],
): Promise<Customisation> {
  const groups = groupsOf(caller.pool, user);
  const details = await askTrigger(caller, occasion, user, scopes, groups);
  const { scopesToAdd = [], scopesToSuppress = [], ...access } = details.accessTokenGeneration;
  const added = scopesToAdd.filter((scope) => /^\S+$/.test(scope));
  return {
    scopes: [...new Set([...scopes, ...added])].filter((scope) => !scopesToSuppress.includes(scope)),
    groups: (user && details.groupOverrideDetails) ?? groups,
    id: (claims) =>
      change(claims, details.idTokenGeneration, (name, value) =>
        PLAIN_IN_ID_TOKEN.includes(name) ? typeof value !== 'object' : isOpen(name),
      ),
    access: (claims) =>
      change(claims, access, (name, value) => (name === 'aud' ? value === caller.client.id : isOpen(name))),
  };
}

async function askTrigger(
  caller: Caller,
  occasion: TokenOccasion,
  user: User | undefined,
  scopes: string[],
  groups: Groups,
): Promise<Details> {
  const version = caller.pool.settings.LambdaConfig.PreTokenGenerationConfig?.LambdaVersion[1] ?? '1';
  const unchanged = { idTokenGeneration: {}, accessTokenGeneration: {} };
  if (!user && version !== '3') return unchanged;
  const container = version === '1' ? 'claimsOverrideDetails' : 'claimsAndScopeOverrideDetails';
  const response = await callTrigger(caller, `TokenGeneration_${occasion}`, {
    version,
    userName: user?.username ?? null,
    request: {
      userAttributes: user ? triggerAttributes(user) : {},
      groupConfiguration: user ? { ...groups, preferredRole: groups.preferredRole ?? null } : null,
      scopes: version === '1' ? undefined : scopes,
    },
    response: { [container]: null },
  });
  if (!response) return unchanged;

  // Here alone a null means something: no groups at all.
  const none = Object(response)[container]?.groupOverrideDetails === null && { groupOverrideDetails: {} };
  if (version !== '1') return { ...readResponse(V2, response).claimsAndScopeOverrideDetails, ...none };
  const { groupOverrideDetails, ...idTokenGeneration } = readResponse(V1, response).claimsOverrideDetails;
  return { ...unchanged, idTokenGeneration, groupOverrideDetails, ...none };
}

const isOpen = (name: string): boolean => !PROTECTED.includes(name) && !/^(cognito|dev):/.test(name);

function change(
  claims: Claims,
  { claimsToAddOrOverride = {}, claimsToSuppress = [] }: Details['idTokenGeneration'],
  maySet: (name: string, value: unknown) => boolean,
): Claims {
  const set = Object.entries(claimsToAddOrOverride).filter(([name, value]) => maySet(name, value));
  const roles = claimsToSuppress.includes('cognito:groups') ? ['cognito:roles', 'cognito:preferred_role'] : [];
  const suppressed = [...claimsToSuppress, ...roles].filter((name) => !PROTECTED.includes(name));
  return Object.fromEntries([...Object.entries(claims), ...set].filter(([name]) => !suppressed.includes(name)));
}

/** The preferred role is that of the group with the lowest precedence, unless another role ties with it. */
function groupsOf(pool: Pool, user: User | undefined): Groups {
  const groups = user?.groups.flatMap((name) => pool.groups.get(name) ?? []) ?? [];
  const roles = groups.flatMap(({ RoleArn, Precedence = Infinity }) => (RoleArn ? [{ RoleArn, Precedence }] : []));
  const best = Math.min(...roles.map(({ Precedence }) => Precedence));
  const [preferred, tied] = new Set(
    roles.filter(({ Precedence }) => Precedence === best).map(({ RoleArn }) => RoleArn),
  );
  return {
    groupsToOverride: groups.map(({ GroupName }) => GroupName),
    iamRolesToOverride: [...new Set(roles.map(({ RoleArn }) => RoleArn))],
    preferredRole: tied ? undefined : preferred,
  };
}
