import { Agent, type IncomingMessage, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { WireReply, WireRequest } from '../support/stand-in.ts';

/** Idle sockets are dropped well before the gateway would drop them, which could be under a request. */
const agent = new Agent({ keepAlive: true, timeout: 1000 });

const HOP_BY_HOP = ['connection', 'expect', 'keep-alive', 'transfer-encoding', 'upgrade'];

const endToEnd = (headers: object): Record<string, string> =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.includes(name)));

export async function forward({ method, url, headers, body }: WireRequest, port: number): Promise<WireReply> {
  const options = {
    agent,
    host: '127.0.0.1',
    port,
    method,
    path: url.pathname + url.search,
    headers: { ...endToEnd(headers), host: `127.0.0.1:${port}`, 'content-length': body.length },
  };
  const reply = await new Promise<IncomingMessage>((resolve, reject) =>
    send(options, resolve).on('error', reject).end(body),
  );
  return { status: reply.statusCode as number, headers: endToEnd(reply.headers), body: await buffer(reply) };
}
