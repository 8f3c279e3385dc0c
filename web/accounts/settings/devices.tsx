import type { VNode } from 'preact';
import { hasStatus } from '../../api/problem.ts';
import { toast } from '../../shell/notices.tsx';
import { ActionButton } from '../../ui/action-button.tsx';
import { Card } from '../../ui/card.tsx';
import { Pending } from '../../ui/pending.tsx';
import { dateAndTime } from '../../ui/words.ts';
import { listSessions, type Session, signOut, signOutDevice } from '../api.ts';
import { leave } from './leave.ts';
import { type Removal, Row } from './row.tsx';
import { useAccount } from './use-account.ts';

export function Devices(): VNode {
  const load = useAccount(listSessions);
  const sessions = load.data?.sessions.toSorted((a, b) => Number(b.current) - Number(a.current));

  async function end(session: Session): Promise<void> {
    await signOutDevice(session).catch((error) => {
      // It has signed out by itself since the list was drawn.
      if (!hasStatus(error, 404)) throw error;
    });
    await load.reload();
    toast(`${session.device} is signed out.`);
  }

  const removal = (session: Session): Removal => ({
    question: `Sign out ${session.device}?`,
    yes: 'Sign it out',
    onConfirm: () => end(session),
    children: `It signed in on ${dateAndTime(session.startedAt)}.`,
  });

  return (
    <Card title="Devices" intro="Lost one, or see one that you do not know? Remove it.">
      <ul class="rows">
        {sessions?.map((session) => (
          <Row
            key={session.id}
            name={session.device}
            note={session.current ? 'This device' : `Last seen ${dateAndTime(session.lastSeenAt)}`}
            removal={session.current ? undefined : removal(session)}
          />
        ))}
      </ul>
      {(!sessions || load.error !== undefined) && (
        <Pending of={load}>
          <div class="row-to-come" />
        </Pending>
      )}
      <div class="actions">
        <ActionButton action={() => leave(signOut(false), 'You have signed out.')}>Sign out</ActionButton>
        <ActionButton action={() => leave(signOut(true), 'You have signed out everywhere.')}>
          Sign out everywhere
        </ActionButton>
      </div>
    </Card>
  );
}
