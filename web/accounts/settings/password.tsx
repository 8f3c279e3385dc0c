import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toast } from '../../shell/notices.tsx';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { Form } from '../../ui/form.tsx';
import { SaveOrCancel } from '../../ui/save-or-cancel.tsx';
import { Stage } from '../../ui/stage.tsx';
import { type Challenge, changePassword, forgotPassword, resetPassword, signIn } from '../api.ts';
import { ChallengeForm, challengeWords } from '../challenge-form.tsx';
import { CodeField, KnownUsername, NewPasswordField, PasswordField } from '../fields.tsx';
import type { Setting } from './use-account.ts';

export function Password({ me: { username, email, hasPassword, google } }: Setting): VNode {
  // A new password ends every session, this one too, so an account with a second step is asked for a code.
  const [stage, setStage] = useState<'closed' | 'changing' | 'resetting' | Challenge>('closed');

  function proceed(next?: Challenge): void {
    setStage(next ?? 'closed');
    if (!next) toast('Your new password is saved.');
  }

  async function startReset(): Promise<void> {
    await forgotPassword(username);
    setStage('resetting');
  }

  async function reset({ code, password }: Record<'code' | 'password', string>): Promise<void> {
    await resetPassword({ username, code, password });
    proceed(await signIn({ username, password }));
  }

  if (typeof stage === 'object') {
    return (
      <Card title="Your password" intro={`Your new password is set. ${challengeWords(stage).intro}`}>
        <Stage name={stage.challenge}>
          <ChallengeForm challenge={stage} onAnswered={proceed} />
        </Stage>
      </Card>
    );
  }

  const intro = hasPassword
    ? 'A new one signs you out on your other devices.'
    : 'You have none, and need one only for two-step sign-in. Setting it signs you out on your other devices.';
  const buttons = <SaveOrCancel save="Save password" onCancel={() => setStage('closed')} />;
  return (
    <Card title="Your password" intro={intro}>
      <Stage name={stage}>
        {stage === 'closed' && (
          <div class="actions">
            <button type="button" class="button quiet" onClick={() => setStage('changing')}>
              {hasPassword ? 'Change password' : 'Set a password'}
            </button>
            {hasPassword && (
              <ActionButton action={startReset}>
                {google ? 'Forgotten, or never had one?' : 'Forgotten it?'}
              </ActionButton>
            )}
          </div>
        )}
        {stage === 'changing' && (
          <Form onSubmit={(passwords) => changePassword(passwords).then(proceed)}>
            <KnownUsername username={username} />
            {hasPassword && <PasswordField name="currentPassword" label="Current password" />}
            <NewPasswordField />
            {buttons}
          </Form>
        )}
        {stage === 'resetting' && (
          <Form onSubmit={reset}>
            <KnownUsername username={username} />
            <CodeField hint={`We have sent it to ${email}.${google ? ' Using it also unlinks Google.' : ''}`} />
            <NewPasswordField />
            {buttons}
          </Form>
        )}
      </Stage>
    </Card>
  );
}
