import { call } from '../api/call.ts';
import { hrefOf, type Link, type Links } from '../api/links.ts';

/** `status` is Cognito's, and `lapsed` is for an invitation that can no longer be accepted. */
export type Person = { id: string; username: string; email: string; status: string; enabled: boolean; lapsed: boolean };
export type People = { _embedded: { users: Person[] }; _links: Links<'next'> };

/** `query` may hold `q`, the start of a username or an email, or `id`. */
export async function findPeople(query: string): Promise<People> {
  return call((await hrefOf('users')) + query);
}

export const morePeople = (next: Link): Promise<People> => call(next.href);

export async function invite({ username, email }: Pick<Person, 'username' | 'email'>): Promise<void> {
  return call(await hrefOf('invites'), { method: 'POST', body: { username, email } });
}

// These take an id for the username, and every id can go in a path.

export async function setAccess({ id }: Person, enabled: boolean): Promise<void> {
  return call(await hrefOf('access', { username: id }), { method: 'PUT', body: { enabled } });
}

export async function resetMfa({ id }: Person): Promise<void> {
  return call(await hrefOf('reset-mfa', { username: id }), { method: 'DELETE' });
}
