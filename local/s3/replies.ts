import type { WireReply } from '../support/stand-in.ts';
import { xmlReply } from '../support/xml.ts';

/** An error under the code that S3 gives it. */
export class S3Error extends Error {
  readonly status: number;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.name = code;
    this.status = status;
  }
}

export const accessDenied = (message = 'Access Denied'): S3Error => new S3Error(403, 'AccessDenied', message);

export const noSuchKey = (): S3Error => new S3Error(404, 'NoSuchKey', 'The specified key does not exist.');

export const notImplemented = (what: string): S3Error =>
  new S3Error(501, 'NotImplemented', `The local S3 does not implement ${what}.`);

export async function orErrorReply(answer: () => Promise<WireReply>): Promise<WireReply> {
  try {
    return await answer();
  } catch (error) {
    if (!(error instanceof S3Error)) throw error;
    return xmlReply(error.status, 'Error', { Code: error.name, Message: error.message });
  }
}
