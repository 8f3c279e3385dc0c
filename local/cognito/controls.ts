import type { WireReply, WireRequest } from '../support/stand-in.ts';
import { createKeys } from './keys.ts';
import type { Pool } from './pool/pool.ts';
import { json } from './replies.ts';

// What AWS does only with time, a test can ask for under /local/.

/** New tokens get new keys. The old keys stay published, so that their tokens still verify. */
export async function rotateKeys(pool: Pool): Promise<WireReply> {
  const { access, id, retired } = pool.keys;
  pool.keys = await createKeys(pool.context.folder, [access, id, ...retired]);
  return { status: 204 };
}

/** Lets `seconds` pass for one user's codes, challenges, limits and refresh tokens. Others are not disturbed. */
export function passTime({ users }: Pool, { url }: WireRequest): WireReply {
  const user = users.find(url.searchParams.get('username') ?? '');
  const seconds = Number(url.searchParams.get('seconds'));
  if (!user) return json({ message: '"username" names no user.' }, 404);
  if (!(Number.isFinite(seconds) && seconds > 0)) return json({ message: '"seconds" must be a positive number.' }, 400);
  user.skew += seconds;
  if (seconds >= 30) user.totp.lastStep = undefined;
  users.save(user);
  return { status: 204 };
}
