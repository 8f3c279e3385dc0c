import { mkdirSync } from 'node:fs';
import type { JWTPayload } from 'jose';
import { perform } from './api/index.ts';
import { failMail, issueTokens, passTime, rotateKeys } from './controls.ts';
import { addDeclaredUsers, deploy } from './deploy.ts';
import { signClaims } from './keys.ts';
import { showMailbox } from './mailbox.ts';
import { authorize, logout } from './oauth/authorize.ts';
import { confirmUser } from './oauth/confirm-user.ts';
import { wellKnown } from './oauth/discovery.ts';
import { showLogin, submitLogin } from './oauth/login.ts';
import { showProvider, submitProvider } from './oauth/provider.ts';
import { revoke, token } from './oauth/token.ts';
import { userInfo } from './oauth/user-info.ts';
import { findClient } from './pool/clients.ts';
import { Pools } from './pool/pools.ts';
import { Table } from './pool/table.ts';
import type { Tokens } from './pool/tokens.ts';
import { json } from './replies.ts';
import { issuerOf } from './settings/pool.ts';
import type { LocalResource } from './template/model.ts';
import { answerAwsJson, operationOf } from './wire/aws-json.ts';
import { type Answer, type AwsCall, accessKeyIdOf, type WireReply, type WireRequest } from './wire/messages.ts';

export interface CognitoOptions {
  /** Where callers reach it, such as `http://localhost:9229`. */
  url: string;
  /** Of a request that is not signed for one. */
  region: string;
  /** Where everything is kept. Without it, in memory. */
  folder?: string;
  /** A template's resources, references resolved. Its pools are made, or brought up to date. */
  resources?: LocalResource[];
  /** Calls a trigger and waits for its result; rejects with what the function threw. */
  invoke?(functionArn: string, event: unknown): Promise<unknown>;
  /** Asks IAM about an administrator's operation. Without it, all are allowed. */
  allows?(call: AwsCall): boolean;
  /** Every code that is sent is this one. */
  code?: string;
  /** Is told what AWS would not do to a stored pool. Default: `console.warn`. */
  warn?(text: string): void;
}

export interface CognitoExtras {
  /** Of the template's first pool. */
  issuer: string;
  /** Absent for a client that has none. */
  clientSecret(clientId: string): string | undefined;
  /** Starts an ordinary session for a user who could sign in, without asking for the password. */
  issueTokens(username: string, clientId: string): Promise<Tokens>;
}

export interface Cognito extends CognitoExtras {
  answer: Answer;
  /** Any operation of the API, in this process. */
  call<Output = unknown>(operation: string, input: object): Promise<Output>;
  /** Every pool that is served, in any region. */
  listPools(): { id: string; name: string; clients: { id: string; name: string }[] }[];
  /** Signs exactly these claims, with a key of the pool that their `iss` names. */
  sign(claims: JWTPayload): Promise<string>;
  close(): Promise<void>;
}

type Route = (pools: Pools, request: WireRequest) => WireReply | Promise<WireReply>;

/** User pools, their OAuth domain, stand-ins for their identity providers and a mailbox, all on one port. */
export async function createCognito(options: CognitoOptions): Promise<Cognito> {
  const { url, region, folder, invoke, code } = options;
  if (folder) mkdirSync(folder, { recursive: true });
  const pools = new Pools({ url, code, mail: new Table(folder, 'mail'), mailFailures: new Map() }, folder);
  const [first] = await open(pools, options);
  pools.context.invoke = invoke;
  const routes = routesOf(options);
  return {
    issuer: first ? issuerOf(first.settings) : '',
    clientSecret: (clientId) => findClient(pools, clientId)?.client.secrets[0],
    issueTokens: (username, clientId) => issueTokens(pools, username, clientId),
    call: async (name, input) => JSON.parse(JSON.stringify(await perform({ pools, name, input, region }))),
    listPools: () =>
      pools.all().map(({ settings, clients }) => ({
        id: settings.Id,
        name: settings.Name,
        clients: clients.all().map(({ ClientId, ClientName }) => ({ id: ClientId, name: ClientName })),
      })),
    async sign(claims) {
      const pool = pools.withIssuer(claims.iss);
      if (!pool) throw new Error(`No pool has the issuer ${claims.iss}.`);
      return signClaims(await pool.keys.get(), claims);
    },
    async answer(request) {
      const { method, url } = request;
      const route = routes[`${method} ${url.pathname.replace(/^\/[^/]+(\/\.well-known)\/[^/]+$/, '$1')}`];
      return (
        route?.(pools, request) ?? json({ message: `The local Cognito has no route ${method} ${url.pathname}.` }, 404)
      );
    },
    close: () => pools.close(),
  };
}

async function open(
  pools: Pools,
  { resources = [], region, warn = console.warn }: CognitoOptions,
): ReturnType<typeof deploy> {
  try {
    const deployed = await deploy(pools, resources, warn);
    pools.openStored({ hasTemplate: deployed.length > 0 });
    // The functions may start later than we do, so the template's own users are made as if there were no triggers.
    pools.context.invoke = async (_, event) => event;
    await addDeclaredUsers(pools, resources, region);
    // These pools will be signed in to, so their keys are begun now. A failure shows when they are wanted.
    for (const { keys } of deployed) keys.get().catch(() => undefined);
    return deployed;
  } catch (error) {
    await pools.close();
    throw error;
  }
}

function routesOf({ region: defaultRegion, allows }: CognitoOptions): Record<string, Route> {
  const api: Route = (pools, request) => {
    const name = operationOf(request);
    const region =
      /Credential=[^/]*\/\d+\/([a-z0-9-]+)\//.exec(request.headers.authorization ?? '')?.[1] ?? defaultRegion;
    const run = (input: unknown): unknown =>
      perform({ pools, name, input, region, allows, accessKeyId: accessKeyIdOf(request) });
    return answerAwsJson('Cognito', { [name]: run }, request);
  };
  const preflight = withCors(() => ({ status: 200 }));
  return {
    'POST /': withCors(api),
    'GET /.well-known': withCors(wellKnown),
    'POST /oauth2/token': withCors(token),
    'POST /oauth2/revoke': withCors(revoke),
    'GET /oauth2/userInfo': withCors(userInfo),
    'POST /oauth2/userInfo': withCors(userInfo),
    ...Object.fromEntries(
      ['/', '/oauth2/token', '/oauth2/revoke', '/oauth2/userInfo'].map((path) => [`OPTIONS ${path}`, preflight]),
    ),
    'GET /oauth2/authorize': authorize,
    'GET /login': showLogin,
    'POST /login': submitLogin,
    'GET /logout': logout,
    'GET /confirmUser': confirmUser,
    'GET /google': showProvider,
    'POST /google': submitProvider,
    'GET /provider': showProvider,
    'POST /provider': submitProvider,
    'GET /mailbox': showMailbox,
    'POST /local/rotate-keys': rotateKeys,
    'POST /local/pass-time': passTime,
    'POST /local/fail-mail': failMail,
    'DELETE /local/fail-mail': failMail,
  };
}

/** Browsers call Cognito directly. Here only this machine's pages may, since admin calls need no credentials. */
function withCors(route: Route): Route {
  return async (pools, request) => {
    const { origin = '', 'access-control-request-headers': asked = '' } = request.headers;
    const reply = await route(pools, request);
    if (!/^https?:\/\/(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(origin)) return reply;
    const cors = {
      'access-control-allow-origin': origin,
      'access-control-allow-headers': asked,
      'access-control-expose-headers': 'x-amzn-requestid, x-amzn-errortype',
    };
    return { ...reply, headers: { ...reply.headers, ...cors } };
  };
}
