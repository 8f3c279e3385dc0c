/** What every stand-in for an AWS service is given, and what it gives back. */
export type CreateStandIn<Extras = unknown> = (context: StandInContext) => Promise<StandIn & Extras>;

export interface StandIn {
  answer(request: WireRequest): Promise<WireReply>;
  close(): Promise<void>;
}

export interface StandInContext {
  /** Where callers reach this stand-in, such as `http://localhost:3004`. */
  url: string;
  region: string;
  /** An existing folder of its own. What is written there must survive a kill. */
  folder: string;
  /** The deployed template's resources, references resolved. A stand-in picks out the types that it plays. */
  resources: LocalResource[];
  /** Calls a function and waits for its result; rejects with what the function threw. */
  invoke(functionArn: string, event: unknown): Promise<unknown>;
  /** Hands over an event as Lambda's asynchronous invocation does: retries and dead letters follow by themselves. */
  enqueue(functionArn: string, event: unknown): void;
  /** Puts a message that could not be delivered on a queue. */
  deadLetter(queueArn: string, message: unknown): void;
  /** Asks IAM. A stand-in that hears `false` answers with its service's own access-denied error. */
  allows(call: AwsCall): boolean;
}

export interface LocalResource {
  logicalId: string;
  type: string;
  /** What `Ref` gives. */
  id: string;
  arn: string;
  // biome-ignore lint/suspicious/noExplicitAny: each stand-in knows the shape of its own CloudFormation types
  properties: Record<string, any>;
}

export interface AwsCall {
  /** Each function signs with a key named after it; any other key, or none, is an administrator's. */
  accessKeyId: string | undefined;
  /** As IAM names it, such as `dynamodb:PutItem`. */
  action: string;
  resource: string;
}

export interface WireRequest {
  method: string;
  url: URL;
  /** Names in lower case. */
  headers: Record<string, string | undefined>;
  body: Buffer;
  /** The sender's IP address. */
  address?: string | undefined;
}

export interface WireReply {
  status: number;
  headers?: Record<string, string | string[]>;
  body?: string | Buffer;
}

export const ACCOUNT_ID = '000000000000';

/** Every local access key shares this secret, so that stand-ins can check signatures. */
export const SECRET_ACCESS_KEY = 'local';

export const resourcesOfType = (resources: LocalResource[], type: string): LocalResource[] =>
  resources.filter((resource) => resource.type === type);

export const accessKeyIdOf = ({ headers, url }: WireRequest): string | undefined =>
  (url.searchParams.get('X-Amz-Credential') ?? headers.authorization?.split('Credential=')[1])?.split('/')[0];
