import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Challenge, changePassword } from '../api/accounts.ts';
import { toast } from '../shell/notices.tsx';
import { Card } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { ChallengeForm, challengeWords } from './challenge-form.tsx';
import { KnownUsername, NewPasswordField, PasswordField } from './fields.tsx';

export function ChangePassword({ username }: { username: string }): VNode {
  // A change ends every session, this one too, so an account with a second step is asked for a code.
  const [challenge, setChallenge] = useState<Challenge | undefined>();

  function proceed(next?: Challenge): void {
    setChallenge(next);
    if (!next) toast('Your password has been changed.');
  }

  async function submit(passwords: object, form: HTMLFormElement): Promise<void> {
    proceed(await changePassword(passwords));
    form.reset();
  }

  if (challenge) {
    return (
      <Card title="Password" intro={`Your new password is set. ${challengeWords(challenge).intro}`}>
        <ChallengeForm challenge={challenge} onAnswered={proceed} />
      </Card>
    );
  }
  return (
    <Card title="Password" intro="Changing it signs you out on your other devices.">
      <Form submit="Change password" onSubmit={submit}>
        <KnownUsername username={username} />
        <PasswordField
          name="currentPassword"
          label="Current password"
          hint="Forgotten it, or never had one? Sign out and reset it."
        />
        <NewPasswordField />
      </Form>
    </Card>
  );
}
