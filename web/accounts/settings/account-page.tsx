import type { VNode } from 'preact';
import { isOrganiser } from '../../api/session.ts';
import { useLoad } from '../../state/use-load.ts';
import { Card } from '../../ui/card.tsx';
import { ConfirmButton } from '../../ui/confirm.tsx';
import { Pending, PendingPage } from '../../ui/pending.tsx';
import { Title } from '../../ui/title.tsx';
import { deleteAccount, profile, signInMethods } from '../api.ts';
import { Devices } from './devices.tsx';
import { Email } from './email.tsx';
import { leave } from './leave.ts';
import { Passkeys } from './passkeys.tsx';
import { Password } from './password.tsx';
import { TwoStep } from './two-step.tsx';
import { useAccount } from './use-account.ts';

export function AccountPage(): VNode {
  const load = useAccount(profile);
  const methods = useLoad(signInMethods).data;
  const me = load.data;
  if (!me) return <PendingPage of={load} />;
  const setting = { me, onChange: load.reload };

  return (
    <div class="page medium stack">
      <div class="profile">
        <span class="avatar" aria-hidden="true">
          {[...me.username][0]}
        </span>
        <div>
          <Title tab="Your account">{me.username}</Title>
          <p class="muted">
            {me.email} {isOrganiser(me) && <span class="badge">Organiser</span>}
          </p>
        </div>
      </div>
      {load.error ? <Pending of={load} /> : null}
      <Devices />
      {methods?.includes('passkey') && <Passkeys {...setting} />}
      <Password {...setting} />
      <TwoStep {...setting} />
      <Email {...setting} />
      <Card title="Leaving" intro="What you have added goes with your account.">
        <ConfirmButton
          label="Delete my account"
          icon="bin"
          question="Delete your account?"
          yes="Delete it"
          onConfirm={() => leave(deleteAccount(), 'Your account has been deleted.')}
        >
          Your account and what you have added will be gone for good.
        </ConfirmButton>
      </Card>
    </div>
  );
}
