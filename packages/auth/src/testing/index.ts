// `@mince-pie/auth/testing`. Everything named here is a promise: add with care, and never take away.
import { randomUUID } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import type { APIGatewayProxyEventV2, APIGatewayProxyResult, Context } from 'aws-lambda';
import type { Reply } from '../http/reply.ts';
import { eventOf, type InvokeOptions } from './events.ts';

export type { InvokeOptions };

/** Calls a handler with the event that AWS would send, and gives its reply as a standard `Response`. */
export async function invoke(
  handler: (event: APIGatewayProxyEventV2, context: Context) => Promise<Reply>,
  options: InvokeOptions = {},
): Promise<Response> {
  const context = {
    awsRequestId: randomUUID(),
    functionName: 'handler',
    functionVersion: '$LATEST',
    invokedFunctionArn: 'arn:aws:lambda:eu-west-1:000000000000:function:handler',
    memoryLimitInMB: '1024',
    getRemainingTimeInMillis: () => 30_000,
  } as Context;
  const reply = await handler(eventOf(options) as APIGatewayProxyEventV2, context);
  if (typeof reply?.statusCode !== 'number')
    throw new TypeError('The handler gave no reply with a statusCode. Pass invoke a createHandler(…)(services).');
  const { statusCode, headers = {}, body, isBase64Encoded } = reply;
  // Each payload has its own place for cookies, and the gateway looks in no other.
  const cookies =
    options.via === 'restApi' ? (reply as APIGatewayProxyResult).multiValueHeaders?.['set-cookie'] : reply.cookies;
  const bytes = body ? Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8') : undefined;
  // As `fetch` does, it unpacks the body and keeps the header.
  return new Response(bytes && headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes, {
    status: statusCode,
    headers: [
      ...Object.entries(headers),
      ...(cookies ?? []).map((cookie): [string, string] => ['set-cookie', String(cookie)]),
    ],
  });
}
