import { call } from './call.ts';
import { hrefOf } from './links.ts';

export async function invite(person: object): Promise<void> {
  return call(await hrefOf('invites'), { method: 'POST', body: person });
}

export async function setAccess(username: string, enabled: boolean): Promise<void> {
  return call(await hrefOf('access', { username }), { method: 'PUT', body: { enabled } });
}
