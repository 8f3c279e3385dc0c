import type { VNode } from 'preact';
import { answerChallenge, type Challenge } from '../api/accounts.ts';
import { Form } from '../ui/form.tsx';
import { CodeField, KnownUsername, NewPasswordField } from './fields.tsx';

/** `onAnswered` gets the next challenge, or nothing once the session has begun. */
type Props = { challenge: Challenge; onAnswered(next?: Challenge): void };

const wantsPassword = ({ challenge }: Challenge): boolean => challenge === 'NEW_PASSWORD_REQUIRED';

export function challengeWords(challenge: Challenge): { title: string; intro: string } {
  return wantsPassword(challenge)
    ? { title: 'Welcome to the table', intro: 'Choose a password of your own to accept your invitation.' }
    : { title: 'One more step', intro: 'Enter the code that your authenticator app is showing.' };
}

export function ChallengeForm({ challenge, onAnswered }: Props): VNode {
  const answer = async (values: object): Promise<void> => onAnswered(await answerChallenge(challenge, values));
  return wantsPassword(challenge) ? (
    <Form key="password" submit="Join the challenge" onSubmit={answer}>
      <KnownUsername username={challenge.username} />
      <NewPasswordField />
    </Form>
  ) : (
    <Form key="code" submit="Verify" onSubmit={answer}>
      <CodeField />
    </Form>
  );
}
