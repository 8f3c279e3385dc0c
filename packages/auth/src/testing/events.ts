import { randomUUID } from 'node:crypto';
import { parseRouteKey } from '../http/route-key.ts';

/** A list repeats the name. */
type Values = Record<string, string | string[]>;

export interface InvokeOptions {
  /** Such as `GET /notes/{id}`, or `$default`. Default: `GET /`, or `POST /` with a body. */
  route?: string;
  token?: string;
  params?: Record<string, string>;
  query?: Values;
  headers?: Values;
  /** Sent as JSON, unless it is a string or bytes. */
  body?: unknown;
  /** Default: `httpApi`. */
  via?: 'httpApi' | 'functionUrl' | 'restApi';
}

const SOURCE_IP = '127.0.0.1';

const usualRoute = (body: unknown): string => (body === undefined ? 'GET /' : 'POST /');

export function eventOf({
  body,
  route = usualRoute(body),
  token,
  params,
  query = {},
  headers: given = {},
  via = 'httpApi',
}: InvokeOptions): object {
  const { method, path: template } = parseRouteKey(route === '$default' ? usualRoute(body) : route);
  // Only an HTTP API decodes the path.
  const encoded = mapValues(params ?? {}, (value) => (via === 'httpApi' ? value : encodeURI(value)));
  const path = template.replace(/\{(\w+)\+?\}/g, (_, name: string) => encoded[name] ?? '');
  const headers = { ...(token && { Authorization: `Bearer ${token}` }), ...given };
  const isBase64Encoded = body instanceof Uint8Array || Buffer.isBuffer(body);
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const payload = { body: isBase64Encoded ? Buffer.from(body).toString('base64') : text, isBase64Encoded };
  const context = { accountId: '000000000000', apiId: 'api', domainName: 'api.example.com', domainPrefix: 'api' };
  const requestId = randomUUID();

  if (via === 'restApi') {
    const orNull = (values: object): object | null => (Object.keys(values).length > 0 ? values : null);
    const all = (values: Values): object | null => orNull(mapValues(values, (value) => [value].flat()));
    const last = (values: Values): object | null => orNull(mapValues(values, (value) => [value].flat().at(-1)));
    return {
      resource: template,
      path,
      httpMethod: method,
      headers: last(headers),
      multiValueHeaders: all(headers),
      queryStringParameters: last(query),
      multiValueQueryStringParameters: all(query),
      pathParameters: orNull(encoded),
      stageVariables: null,
      requestContext: { ...context, requestId, stage: 'test', protocol: 'HTTP/1.1', identity: { sourceIp: SOURCE_IP } },
      ...payload,
      body: payload.body ?? null,
    };
  }
  if (via !== 'httpApi' && via !== 'functionUrl') throw new TypeError('via must be httpApi, functionUrl or restApi.');

  const joined = (values: Values): Record<string, string> => mapValues(values, (value) => [value].flat().join(','));
  const { cookie, ...lowered } = Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const routeKey = via === 'httpApi' ? route : '$default';
  return {
    version: '2.0',
    routeKey,
    rawPath: path,
    rawQueryString: String(
      new URLSearchParams(
        Object.entries(query).flatMap(([name, values]) =>
          [values].flat().map((value): [string, string] => [name, value]),
        ),
      ),
    ),
    headers: joined(lowered),
    cookies: cookie && [cookie].flat().flatMap((line) => line.split(/;\s*/)),
    pathParameters: via === 'httpApi' ? params : undefined,
    queryStringParameters: Object.keys(query).length > 0 ? joined(query) : undefined,
    ...payload,
    requestContext: {
      ...context,
      http: { method, path, protocol: 'HTTP/1.1', sourceIp: SOURCE_IP, userAgent: lowered['user-agent'] ?? '' },
      requestId,
      routeKey,
      stage: '$default',
      time: new Date().toUTCString(),
      timeEpoch: Date.now(),
    },
  };
}

const mapValues = <From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
