import type { WireReply } from '../support/stand-in.ts';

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

type Xml = string | number | boolean | undefined | Xml[] | { [element: string]: Xml };

export const xmlReply = (status: number, root: string, content: Xml): WireReply => ({
  status,
  headers: { 'content-type': 'application/xml' },
  body: `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, content)}`,
});

export async function orErrorReply(answer: () => Promise<WireReply>): Promise<WireReply> {
  try {
    return await answer();
  } catch (error) {
    if (!(error instanceof S3Error)) throw error;
    return xmlReply(error.status, 'Error', { Code: error.name, Message: error.message });
  }
}

function element(name: string, content: Xml): string {
  if (content === undefined) return '';
  if (Array.isArray(content)) return content.map((each) => element(name, each)).join('');
  const inner =
    typeof content === 'object'
      ? Object.entries(content).map(([child, value]) => element(child, value))
      : [String(content).replace(/[<>&\r]/g, (character) => `&#${character.charCodeAt(0)};`)];
  return `<${name}>${inner.join('')}</${name}>`;
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The text of every element called `name`. */
export const textsOf = (xml: string, name: string): string[] =>
  [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, 'g'))].map(([, text = '']) =>
    text.replace(/&(#?)(\w+);/g, (entity, numeric, code) =>
      numeric ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[code] ?? entity),
    ),
  );
