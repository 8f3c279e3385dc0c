import type { VNode } from 'preact';
import { toast } from '../../shell/notices.tsx';
import { useLoad } from '../../state/use-load.ts';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { Pending } from '../../ui/pending.tsx';
import { dateAndTime } from '../../ui/words.ts';
import { addPasskey, listPasskeys, type Passkey, removePasskey } from '../passkey-api.ts';
import { Row } from './row.tsx';
import type { Setting } from './use-account.ts';

export function Passkeys({ me: { mfa } }: Setting): VNode {
  const load = useLoad(listPasskeys);

  async function add(): Promise<void> {
    await addPasskey();
    await load.reload();
    toast('Your passkey is added.');
  }

  async function remove(passkey: Passkey): Promise<void> {
    await removePasskey(passkey);
    await load.reload();
    toast('That passkey is removed.');
  }

  const intro = mfa
    ? 'Passkeys do not sign you in while two-step sign-in is on.'
    : 'Sign in with your fingerprint, face or screen lock.';
  return (
    <Card title="Passkeys" intro={intro}>
      <ul class="rows">
        {load.data?.map((passkey) => (
          <Row
            key={passkey.id}
            name={passkey.name}
            note={`Added ${dateAndTime(passkey.addedAt)}`}
            removal={{
              question: `Remove the passkey of ${passkey.name}?`,
              yes: 'Remove it',
              onConfirm: () => remove(passkey),
              children: 'It will no longer sign you in. The device keeps its copy until you delete it there.',
            }}
          />
        ))}
      </ul>
      {load.error ? <Pending of={load} /> : null}
      {!mfa && <ActionButton action={add}>Add a passkey</ActionButton>}
    </Card>
  );
}
