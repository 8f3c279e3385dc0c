import * as v from 'valibot';
import { AwsError, awsErrorReply } from '#cognito/wire';
import type { StandIn, WireReply, WireRequest } from '../support/stand-in.ts';
import { xmlReply } from '../support/xml.ts';

/** `METHOD /path`, and what it does with the request's JSON. A throw is a 400 with its message. */
export type Controls = Record<string, (input: never) => unknown>;

/** The port through which tests and `npm run token` reach into the stack. */
export const answerControl =
  (controls: Controls): StandIn['answer'] =>
  async (request) => {
    const { method, url, headers, body } = request;
    // Only browsers send an origin, and no page has any business here.
    if (headers.origin || !['127.0.0.1', 'localhost'].includes(url.hostname))
      return reply(403, { message: 'This port is not for browsers.' });
    if (headers.authorization?.startsWith('AWS4-')) return refuseService(request);
    const control = controls[`${method} ${url.pathname}`];
    if (!control) return reply(404, { message: `The controls are: ${Object.keys(controls).join(', ')}.` });
    try {
      return reply(200, (await control(JSON.parse(body.toString() || '{}') as never)) ?? {});
    } catch (error) {
      return reply(400, { message: v.isValiError(error) ? v.summarize(error.issues) : (error as Error).message });
    }
  };

/** Answers an SDK in the form that it reads. It is logged too, since a handler may tell its caller only of a failure. */
function refuseService(request: WireRequest): WireReply {
  const service = request.headers.authorization?.split('/')[3]?.replace(/[^\w-]/g, '');
  const message = `The local stack has no stand-in for ${service}. To use an emulator: docs/local-stack.md#services-that-are-not-played`;
  console.error(message);
  if (request.headers['content-type']?.startsWith('application/x-www-form-urlencoded'))
    return xmlReply(400, 'ErrorResponse', { Error: { Code: 'UnknownOperationException', Message: message } });
  return awsErrorReply(request, new AwsError('UnknownOperationException', message));
}

const reply = (status: number, body: unknown): WireReply => ({
  status,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
