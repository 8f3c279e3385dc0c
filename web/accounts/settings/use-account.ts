import { useEffect } from 'preact/hooks';
import { type Load, useLoad } from '../../state/use-load.ts';
import { type Profile, signIns } from '../api.ts';

/** What the account page gives each of its cards. */
export type Setting = { me: Profile; onChange(): Promise<void> };

/** Loads a part of the account, and again after a sign-in on this page. */
export function useAccount<T>(part: () => Promise<T>): Load<T> {
  const load = useLoad(part);
  useEffect(() => signIns.subscribe(load.reload), [load.reload]);
  return load;
}
