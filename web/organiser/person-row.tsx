import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { currentUser } from '../api/session.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { ConfirmButton } from '../ui/confirm.tsx';
import { Stage } from '../ui/stage.tsx';
import { invite, type Person, resetMfa, setAccess } from './api.ts';

const INVITED = 'FORCE_CHANGE_PASSWORD';

export function PersonRow({ listed, open }: { listed: Person; open: boolean }): VNode {
  // Cognito's lists lag behind its writes, so a change is noted here rather than read back.
  const [person, setPerson] = useState(listed);
  const isMe = person.id === currentUser.get()?.id;
  const standing = isMe ? 'You' : standingOf(person);
  return (
    <li>
      <details class="person" open={open}>
        <summary class="row">
          <span>
            <strong dir="auto">{person.username}</strong>
            <span class="hint">{person.email}</span>
          </span>
          {standing && <span class={person.enabled ? 'badge' : 'badge barred'}>{standing}</span>}
        </summary>
        {isMe ? (
          <a href={paths.account}>Manage your own account</a>
        ) : (
          <Actions person={person} onChange={(change) => setPerson({ ...person, ...change })} />
        )}
      </details>
    </li>
  );
}

function standingOf({ enabled, status, lapsed }: Person): string | undefined {
  if (!enabled) return 'Disabled';
  if (status === INVITED) return lapsed ? 'Invitation lapsed' : 'Invited';
  return { UNCONFIRMED: 'Not confirmed', RESET_REQUIRED: 'Must reset password' }[status];
}

function Actions({ person, onChange }: { person: Person; onChange(change: Partial<Person>): void }): VNode {
  const { username, email, enabled, status } = person;

  async function allow(enabled: boolean): Promise<void> {
    await setAccess(person, enabled);
    onChange({ enabled });
    toast(`${username} is now ${enabled ? 'enabled' : 'disabled'}.`);
  }

  async function inviteAgain(): Promise<void> {
    await invite(person);
    onChange({ lapsed: false });
    toast(`A new invitation is on its way to ${email}.`);
  }

  return (
    <Stage name={String(enabled)}>
      <div class="actions">
        {enabled && status === INVITED && <ActionButton action={inviteAgain}>Invite again</ActionButton>}
        {![INVITED, 'UNCONFIRMED'].includes(status) && (
          <ConfirmButton
            label="Reset two-step"
            look="button quiet"
            question={`Turn off two-step sign-in for ${username}?`}
            yes="Turn it off"
            onConfirm={() => resetMfa(person).then(() => toast(`Two-step sign-in is off for ${username}.`))}
          >
            This is for a lost phone, so be sure that it is they who ask. They are signed out everywhere, and can then
            sign in with no code from an app.
          </ConfirmButton>
        )}
        {enabled ? (
          <ConfirmButton
            label="Disable"
            question={`Disable ${username}?`}
            yes="Disable them"
            onConfirm={() => allow(false)}
          >
            They are signed out everywhere, and kept out until you enable them. What they have added stays.
          </ConfirmButton>
        ) : (
          <ActionButton action={() => allow(true)}>Enable</ActionButton>
        )}
      </div>
    </Stage>
  );
}
