import { callPublic } from './http.ts';
import { Problem } from './problem.ts';

export type Link = { href: string };
export type Links<Rel extends string = string> = Partial<Record<Rel, Link>>;
type Variables = Record<string, string>;
type Root = { signInMethods: string[]; _links: Links };

let known: Promise<Root> | undefined;

/** `GET /` is the one address this client knows. A failure is not remembered, so the next call asks again. */
export function root(): Promise<Root> {
  known ??= callPublic<Root>('/').catch((error) => {
    known = undefined;
    throw error;
  });
  return known;
}

/** The address behind one of the root's links. */
export async function hrefOf(rel: string, variables?: Variables): Promise<string> {
  const link = (await root())._links[rel];
  if (!link) throw new Problem(0, { detail: `This site does not offer “${rel}”.` });
  return expand(link, variables);
}

/** Fills in the two forms of URI template that the API uses: `{name}` and `{?name}`. */
function expand({ href }: Link, variables: Variables = {}): string {
  return href.replace(/\{(\??)(\w+)\}/g, (_, query, name) => {
    const value = encodeURIComponent(variables[name] ?? '');
    return query ? `?${name}=${value}` : value;
  });
}
