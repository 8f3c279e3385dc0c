import { callPublic } from './http.ts';
import { Problem } from './problem.ts';

export type Link = { href: string };
export type Links<Rel extends string = string> = Partial<Record<Rel, Link>>;

let root: Promise<Links> | undefined;

/** `GET /` is the one address this client knows. A failure is not remembered, so the next call asks again. */
export function rootLinks(): Promise<Links> {
  root ??= callPublic<{ _links: Links }>('/').then(
    ({ _links }) => _links,
    (error) => {
      root = undefined;
      throw error;
    },
  );
  return root;
}

/** The address behind one of the root's links, with its `{variables}` filled in. */
export async function hrefOf(rel: string, variables: Record<string, string> = {}): Promise<string> {
  const link = (await rootLinks())[rel];
  if (!link) throw new Problem(0, { detail: `This site does not offer “${rel}”.` });
  return link.href.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(variables[name] ?? ''));
}
