import type { VNode } from 'preact';
import { deleteAccount, profile, signOut } from '../api/accounts.ts';
import { isOrganiser } from '../api/session.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { navigate } from '../shell/router.ts';
import { useLoad } from '../state/use-load.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Card } from '../ui/card.tsx';
import { ConfirmButton } from '../ui/confirm.tsx';
import { PendingPage } from '../ui/pending.tsx';
import { Title } from '../ui/title.tsx';
import { ChangePassword } from './change-password.tsx';
import { TwoStep } from './two-step.tsx';

export function AccountPage(): VNode {
  const load = useLoad(profile);
  const me = load.data;
  if (!me) return <PendingPage of={load} />;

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
      <Card title="Signing out" intro="Lost a phone? Signing out everywhere ends every session at once.">
        <div class="actions">
          <ActionButton action={() => leave(signOut(false), 'You have signed out.')}>Sign out</ActionButton>
          <ActionButton action={() => leave(signOut(true), 'You have signed out everywhere.')}>
            Sign out everywhere
          </ActionButton>
        </div>
      </Card>
      <TwoStep on={me.mfa} onChange={(mfa) => load.replace({ ...me, mfa })} />
      <ChangePassword username={me.username} />
      <Card title="Leaving the challenge" intro="Your pies and photos go with you, and your ratings leave the totals.">
        <ConfirmButton
          label="Delete my account"
          question="Delete your account?"
          yes="Delete it"
          onConfirm={() => leave(deleteAccount(), 'Your account has been deleted.')}
        >
          Your account, pies, photos and ratings will be gone for good.
        </ConfirmButton>
      </Card>
    </div>
  );
}

async function leave(ending: Promise<void>, farewell: string): Promise<void> {
  await ending;
  toast(farewell);
  navigate(paths.home, { replace: true });
}
