import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../api/problem.ts';
import { toast, warn } from '../../shell/notices.tsx';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { ConfirmButton } from '../../ui/confirm.tsx';
import { Form } from '../../ui/form.tsx';
import { lazy } from '../../ui/lazy.tsx';
import { SaveOrCancel } from '../../ui/save-or-cancel.tsx';
import { Stage } from '../../ui/stage.tsx';
import { count } from '../../ui/words.ts';
import { disableMfa, enableMfa, type MfaSecret, newRecoveryCodes, type Profile, startMfa } from '../api.ts';
import { CodeField } from '../fields.tsx';
import { RecoveryCodes } from './recovery-codes.tsx';
import type { Setting } from './use-account.ts';

const QrCode = lazy(async () => (await import('../../ui/qr-code.tsx')).QrCode);

export function TwoStep({ me, onChange }: Setting): VNode {
  const [setup, setSetup] = useState<MfaSecret | undefined>();
  const [codes, setCodes] = useState<string[] | undefined>();
  const stage = (codes && 'saving') || (me.mfa && 'on') || (setup && 'enrolling') || 'off';

  async function makeCodes(): Promise<void> {
    setCodes((await newRecoveryCodes()).codes);
    await onChange();
  }

  async function turnOn({ code }: { code: string }): Promise<void> {
    await enableMfa(code);
    toast('Two-step sign-in is on.');
    await makeCodes().catch((error) => {
      warn(`You have no recovery codes yet. ${messageOf(error)}`);
      return onChange();
    });
    setSetup(undefined);
  }

  async function turnOff(): Promise<void> {
    await disableMfa();
    await onChange();
    toast('Two-step sign-in is off.');
  }

  return (
    <Card title="Two-step sign-in" intro={INTROS[stage](me)}>
      <Stage name={stage}>
        {stage === 'off' && me.hasPassword && (
          <ActionButton action={async () => setSetup(await startMfa())}>Set up</ActionButton>
        )}
        {stage === 'enrolling' && setup && (
          <>
            <Secret {...setup} />
            <Form onSubmit={turnOn}>
              <CodeField hint="From then on you sign in with your password and a code, and in no other way." />
              <SaveOrCancel save="Turn on" onCancel={() => setSetup(undefined)} />
            </Form>
          </>
        )}
        {codes && <RecoveryCodes username={me.username} codes={codes} onSaved={() => setCodes(undefined)} />}
        {stage === 'on' && (
          <div class="actions">
            {me.recoveryCodes === 0 ? (
              <ActionButton action={makeCodes}>Get recovery codes</ActionButton>
            ) : (
              <ConfirmButton
                label="New recovery codes"
                look="button quiet"
                question="Replace your recovery codes?"
                yes="Replace them"
                onConfirm={makeCodes}
              >
                The ones that you have now will stop working.
              </ConfirmButton>
            )}
            <ActionButton action={turnOff}>Turn off</ActionButton>
          </div>
        )}
      </Stage>
    </Card>
  );
}

const INTROS = {
  off: ({ hasPassword }: Profile): string =>
    hasPassword
      ? 'Off. Add an authenticator app, and your password alone will not let anyone in.'
      : 'Off. It adds an authenticator app to a password, so set a password first.',
  enrolling: (): string => 'Scan this with your authenticator app, then enter the code that it shows.',
  saving: (): string =>
    'Keep these recovery codes away from your phone. If you lose it, your password and any one of them let you in. ' +
    'They are shown only now.',
  on: ({ recoveryCodes }: Profile): string =>
    recoveryCodes === 0
      ? 'On. You have no recovery codes, so losing your phone would lock you out.'
      : `On. You have ${count(recoveryCodes, 'recovery code')}, in case you lose your phone.`,
};

function Secret({ uri, secret }: MfaSecret): VNode {
  return (
    <div class="enrol">
      <QrCode text={uri} label="QR code for your authenticator app" />
      <div class="stack">
        <p>
          On this phone? <a href={uri}>Open your authenticator app</a>, or give it this key:
        </p>
        <code class="secret">{secret.replace(/.{4}(?!$)/g, '$& ')}</code>
      </div>
    </div>
  );
}
