import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { toast } from '../../shell/notices.tsx';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { Form } from '../../ui/form.tsx';
import { SaveOrCancel } from '../../ui/save-or-cancel.tsx';
import { Stage } from '../../ui/stage.tsx';
import { finishEmailChange, startEmailChange } from '../api.ts';
import { CodeField, EmailField } from '../fields.tsx';
import type { Setting } from './use-account.ts';

export function Email({ me, onChange }: Setting): VNode {
  // The address that waits for its code stays with the history entry, as a phone may reload the page meanwhile.
  const waiting: string | undefined = history.state?.newEmail;
  const [stage, setStage] = useState(waiting ? 'confirming' : 'closed');
  const codeField = useRef<HTMLInputElement>(null);
  useEffect(() => codeField.current?.focus(), []);

  function goTo(next: string, newEmail?: string): void {
    history.replaceState({ ...history.state, newEmail }, '');
    setStage(next);
  }

  async function start({ email }: { email: string }): Promise<void> {
    await startEmailChange(email);
    goTo('confirming', email);
  }

  async function finish({ code }: { code: string }): Promise<void> {
    await finishEmailChange(code);
    await onChange();
    goTo('closed');
    toast('Your email has been changed.');
  }

  const intro = (
    <>
      It is <strong class="address">{me.email}</strong>.
      {me.google && ' Google is linked to it, and is unlinked if you change it.'}
    </>
  );
  const close = (): void => goTo('closed');
  return (
    <Card title="Your email" intro={intro}>
      <Stage name={stage}>
        {stage === 'closed' && (
          <button type="button" class="button quiet" onClick={() => goTo('choosing')}>
            Change email
          </button>
        )}
        {stage === 'choosing' && (
          <Form onSubmit={start}>
            <EmailField label="New email" hint="The old one holds until you have entered the code that we send." />
            <SaveOrCancel save="Send a code" onCancel={close} />
          </Form>
        )}
        {waiting && (
          <>
            <Form onSubmit={finish}>
              <CodeField ref={codeField} hint={`We have sent it to ${waiting}.`} />
              <SaveOrCancel save="Save email" onCancel={close} />
            </Form>
            <ActionButton action={() => startEmailChange(waiting).then(() => toast('A new code is on its way.'))}>
              Send a new code
            </ActionButton>
          </>
        )}
      </Stage>
    </Card>
  );
}
