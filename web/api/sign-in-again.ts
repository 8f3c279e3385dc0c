import { createStore } from '../state/store.ts';

/** Set while a call waits for the person to sign in again. Whoever asks them says how it ended. */
export const signInWanted = createStore<{ end(signedIn: boolean): void } | undefined>(undefined);

let asking: Promise<boolean> | undefined;

/** Whether they did. Calls that are refused together share one question. */
export function signInAgain(): Promise<boolean> {
  asking ??= new Promise<boolean>((end) => signInWanted.set({ end })).finally(() => {
    asking = undefined;
    signInWanted.set(undefined);
  });
  return asking;
}
