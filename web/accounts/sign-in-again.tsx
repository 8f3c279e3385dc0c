import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { signInWanted } from '../api/sign-in-again.ts';
import { here } from '../shell/paths.ts';
import { useStore } from '../state/store.ts';
import { useLoad } from '../state/use-load.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Pending } from '../ui/pending.tsx';
import { Stage } from '../ui/stage.tsx';
import { type Challenge, type Method, profile, signIn, signInMethods } from './api.ts';
import { ChallengeForm, challengeWords } from './challenge-form.tsx';
import { KnownUsername } from './fields.tsx';
import { listPasskeys } from './passkey-api.ts';
import { SignInForm } from './sign-in-form.tsx';

/** Opens over the page when a call needs a recent sign-in, so that nothing on the page is lost. */
export function SignInAgain(): VNode | null {
  const wanted = useStore(signInWanted);
  return wanted ? <Question end={wanted.end} /> : null;
}

function Question({ end }: { end(signedIn: boolean): void }): VNode | null {
  const load = useLoad(waysIn);
  const [challenge, setChallenge] = useState<Challenge | undefined>();
  // Leaving the page gives up the call that waits.
  useEffect(() => () => end(false), [end]);
  if (!load.data && !load.error) return null;

  const proceed = (next?: Challenge): void => (next ? setChallenge(next) : end(true));
  const { title, intro } = challenge
    ? challengeWords(challenge)
    : { title: 'Sign in again', intro: 'It has been a while, so we need to be sure that it is you.' };
  const help = <p class="hint">Forgotten it? You can reset it on your account page.</p>;

  return (
    <Dialog title={title} onClose={() => end(false)}>
      <p class="muted">{intro}</p>
      <Stage name={challenge?.challenge ?? 'start'}>
        {challenge && <ChallengeForm challenge={challenge} onAnswered={proceed} />}
        {!challenge && load.data && (
          <SignInForm
            methods={load.data.methods}
            returnTo={here()}
            help={help}
            onSubmit={(attempt) => signIn(attempt).then(proceed)}
          >
            <KnownUsername username={load.data.username} />
          </SignInForm>
        )}
        {!load.data && <Pending of={load} />}
      </Stage>
      <button type="button" class="link" onClick={() => end(false)}>
        Cancel
      </button>
    </Dialog>
  );
}

/** Those of the stage's methods that this account can use. */
async function waysIn(): Promise<{ username: string; methods: Method[] }> {
  const [{ username, hasPassword, mfa, google }, offered] = await Promise.all([profile(), signInMethods()]);
  const passkey = !mfa && offered.includes('passkey') && (await listPasskeys()).length > 0;
  const usable: Record<Method, boolean> = { password: hasPassword, email: !mfa, passkey, google };
  return { username, methods: offered.filter((method) => usable[method]) };
}
