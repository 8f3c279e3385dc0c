import type { VNode } from 'preact';
import { hasStatus, Problem } from '../api/problem.ts';
import { toast, warn } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Form } from '../ui/form.tsx';
import { answerChallenge, type Challenge, recover, signIn } from './api.ts';
import { CodeField, KnownUsername, NewPasswordField, PasswordField, RecoveryCodeField } from './fields.tsx';

/** `onAnswered` gets the next challenge, or nothing once the session has begun. */
type Props = { challenge: Challenge; onAnswered(next?: Challenge): void };

type Words = { title: string; intro: string };

/** The API's challenges, and `RECOVERY`, which a person chooses in place of the authenticator app's. */
const QUESTIONS: Record<Challenge['challenge'], Words & { Answer(props: Props): VNode }> = {
  NEW_PASSWORD_REQUIRED: {
    title: 'Welcome',
    intro: 'Choose a password of your own to accept your invitation.',
    Answer: NewPassword,
  },
  SOFTWARE_TOKEN_MFA: {
    title: 'One more step',
    intro: 'Enter the code that your authenticator app is showing.',
    Answer: AppCode,
  },
  EMAIL_OTP: {
    title: 'Check your email',
    intro: 'If that account can sign in by email, we have sent it a code.',
    Answer: MailedCode,
  },
  RECOVERY: {
    title: 'Use a recovery code',
    intro: 'This turns two-step sign-in off, and signs out your other devices.',
    Answer: Recovery,
  },
};

export function challengeWords({ challenge }: Challenge): Words {
  const { title, intro } = QUESTIONS[challenge];
  return { title, intro };
}

export function ChallengeForm(props: Props): VNode {
  const { Answer } = QUESTIONS[props.challenge.challenge];
  return <Answer {...props} />;
}

function answering({ challenge, onAnswered }: Props): (values: object) => Promise<void> {
  return async (values) => onAnswered(await answerChallenge(challenge, values));
}

function NewPassword(props: Props): VNode {
  return (
    <Form submit="Set password" onSubmit={answering(props)}>
      <KnownUsername username={props.challenge.username} />
      <NewPasswordField />
    </Form>
  );
}

function AppCode(props: Props): VNode {
  const { challenge, onAnswered } = props;
  return (
    <>
      <Form submit="Verify" onSubmit={answering(props)}>
        <CodeField hint="Each code works once. If you have just used this one, wait for the next." />
      </Form>
      <button type="button" class="link" onClick={() => onAnswered({ ...challenge, challenge: 'RECOVERY' })}>
        Lost your phone? Use a recovery code
      </button>
    </>
  );
}

function MailedCode(props: Props): VNode {
  const { challenge, onAnswered } = props;

  async function sendAnother(): Promise<void> {
    onAnswered(await signIn({ username: challenge.username, method: 'email' }));
    toast('A new code is on its way.');
  }

  return (
    <>
      <Form key={challenge.session} submit="Sign in" onSubmit={answering(props)}>
        <CodeField label="Code" hint="An account with two-step sign-in gets none: use its password." />
      </Form>
      <ActionButton action={sendAnother}>Send a new code</ActionButton>
    </>
  );
}

function Recovery({ challenge, onAnswered }: Props): VNode {
  async function submit(details: object): Promise<void> {
    await recover(details).catch((error) => {
      // The API gives the answer of a wrong password, whichever it was.
      throw hasStatus(error, 401) ? new Problem(401, { detail: 'The password or the recovery code is wrong.' }) : error;
    });
    warn('Two-step sign-in is now off.', { href: paths.account, label: 'Set it up again' });
    onAnswered();
  }

  return (
    <Form submit="Recover my account" onSubmit={submit}>
      <KnownUsername username={challenge.username} />
      <PasswordField />
      <RecoveryCodeField hint="Lost these too? An organiser can turn two-step sign-in off for you." />
    </Form>
  );
}
