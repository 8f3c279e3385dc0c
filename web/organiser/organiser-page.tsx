import type { VNode } from 'preact';
import { EmailField, UsernameField } from '../accounts/fields.tsx';
import { invite, setAccess } from '../api/organiser.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { Card } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { Title } from '../ui/title.tsx';

// These fields are about other people, so the browser must not offer the organiser's own details.

export function OrganiserPage(): VNode {
  return (
    <div class="page medium stack">
      <Title>Run the challenge</Title>
      <Card title="Invite a taster" intro="They get a temporary password by email. Invite them again for a fresh one.">
        <Form submit="Send invitation" onSubmit={sendInvitation} blame={{ email_in_use: 'email' }}>
          <UsernameField autocomplete="off" />
          <EmailField autocomplete="off" />
        </Form>
      </Card>
      <Card title="Access" intro="Disabling an account signs it out everywhere and keeps it out. Its pies stay.">
        <Form onSubmit={changeAccess} blame={{ user_not_found: 'username' }}>
          <UsernameField autocomplete="off" />
          <div class="actions">
            <button type="submit" class="button quiet" name="access" value="enabled">
              Enable
            </button>
            <button type="submit" class="button quiet danger" name="access" value="disabled">
              Disable
            </button>
          </div>
        </Form>
      </Card>
      <Card title="Remove a pie" intro="Open any pie, whoever added it, and choose “Remove as organiser”.">
        <a class="button quiet" href={`${paths.home}?sort=new`}>
          See the newest pies
        </a>
      </Card>
    </div>
  );
}

async function sendInvitation(person: Record<'username' | 'email', string>, form: HTMLFormElement): Promise<void> {
  await invite(person);
  toast(`An invitation is on its way to ${person.email}.`);
  form.reset();
}

async function changeAccess({ username, access }: Record<'username' | 'access', string>): Promise<void> {
  await setAccess(username.trim(), access === 'enabled');
  toast(`${username.trim()} is now ${access}.`);
}
