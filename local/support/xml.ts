import type { WireReply } from './stand-in.ts';

type Xml = string | number | boolean | undefined | Xml[] | { [element: string]: Xml };

export const xmlReply = (status: number, root: string, content: Xml): WireReply => ({
  status,
  headers: { 'content-type': 'application/xml' },
  body: `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, content)}`,
});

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
