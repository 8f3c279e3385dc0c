import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { EmailField, UsernameField } from '../accounts/fields.tsx';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { address, navigate } from '../shell/router.ts';
import { useStore } from '../state/store.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';
import { Stage } from '../ui/stage.tsx';
import { Title } from '../ui/title.tsx';
import { invite } from './api.ts';
import { PeopleList } from './people-list.tsx';

// These fields are about other people, so the browser must not offer the organiser's own details.

/** `?q=` searches, and `?id=` is for links from other pages to one person. */
export function OrganiserPage(): VNode {
  const url = useStore(address);
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => card.current?.querySelector('form')?.reset(), [url]);
  return (
    <div class="page medium stack">
      <div class="people-heading">
        <Title>People</Title>
        <DialogButton
          label="Invite"
          icon="plus"
          look="button"
          question="Invite someone"
          yes="Send invitation"
          blame={{ email_in_use: 'email' }}
          onConfirm={sendInvitation}
        >
          <p class="muted">They get a link and a temporary password by email.</p>
          <UsernameField autocomplete="off" />
          <EmailField autocomplete="off" />
        </DialogButton>
      </div>
      <div ref={card} class="card">
        <Form onSubmit={search}>
          <Field
            name="q"
            label="Start of a username or email"
            missing=""
            required={false}
            type="search"
            autocomplete="off"
            autocapitalize="none"
            defaultValue={url.searchParams.get('q') ?? ''}
          >
            <button type="submit" class="link">
              Search
            </button>
          </Field>
        </Form>
        <Stage name={url.search}>
          <PeopleList key={url} query={url.search} />
        </Stage>
      </div>
    </div>
  );
}

async function search({ q }: { q: string }): Promise<void> {
  navigate(paths.organiser + (q.trim() && `?${new URLSearchParams({ q: q.trim() })}`), { replace: true });
}

async function sendInvitation(person: Record<'username' | 'email', string>): Promise<void> {
  await invite(person);
  toast(`An invitation is on its way to ${person.email}.`);
  await search({ q: person.username });
}
