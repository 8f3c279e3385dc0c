import { randomUUID } from 'node:crypto';
import type { AwsCall, WireReply, WireRequest } from './messages.ts';

/** An error under the name that AWS gives it. `fields` join the reply's body. */
export class AwsError extends Error {
  readonly status: number;
  readonly fields: object;

  constructor(name: string, message: string, { status = 400, fields = {} }: { status?: number; fields?: object } = {}) {
    super(message);
    this.name = name;
    this.status = status;
    this.fields = fields;
  }
}

/** IAM's refusal, in the words that these services share. */
export const notPermitted = ({ accessKeyId, action, resource }: AwsCall): AwsError =>
  new AwsError(
    'AccessDeniedException',
    `User: ${accessKeyId} is not authorized to perform: ${action} on resource: ${resource}`,
  );

/** Each operation declares the shape of its own input. */
export type Operations = Record<string, (input: never, request: WireRequest) => unknown>;

export const operationOf = ({ headers }: WireRequest): string => headers['x-amz-target']?.split('.').pop() ?? '';

/** Speaks the JSON protocol that DynamoDB, Cognito, KMS, EventBridge, SQS and Secrets Manager share. */
export async function answerAwsJson(service: string, operations: Operations, request: WireRequest): Promise<WireReply> {
  const name = operationOf(request);
  try {
    const operation = Object.hasOwn(operations, name) ? operations[name] : undefined;
    if (!operation) throw new AwsError('UnknownOperationException', `The local ${service} has no operation "${name}".`);
    return awsJsonReply(request, 200, (await operation(parseInput(request.body) as never, request)) ?? {});
  } catch (error) {
    if (!(error instanceof AwsError)) throw error;
    return awsErrorReply(request, error);
  }
}

export function awsErrorReply(request: WireRequest, { name, message, status, fields }: AwsError): WireReply {
  const reply = awsJsonReply(request, status, { __type: name, message, ...fields });
  return { ...reply, headers: { ...reply.headers, 'x-amzn-errortype': name } };
}

function awsJsonReply({ headers }: WireRequest, status: number, output: unknown): WireReply {
  const contentType = headers['content-type'] ?? 'application/x-amz-json-1.1';
  return {
    status,
    headers: { 'content-type': contentType, 'x-amzn-requestid': randomUUID() },
    body: JSON.stringify(output),
  };
}

function parseInput(body: Buffer): object {
  try {
    const input: unknown = JSON.parse(body.toString() || '{}');
    if (typeof input === 'object' && input !== null) return input;
  } catch {
    // Refused below, as any other body that is not an object.
  }
  throw new AwsError('SerializationException', 'The request body is not a JSON object.');
}
