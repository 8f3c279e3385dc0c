import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { paths } from '../shell/paths.ts';
import { useLoad } from '../state/use-load.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Pending } from '../ui/pending.tsx';
import { findPeople, morePeople, type People } from './api.ts';
import { PersonRow } from './person-row.tsx';

export function PeopleList({ query }: { query: string }): VNode {
  const first = useLoad(() => findPeople(query));
  const [later, setLater] = useState<People[]>([]);
  const list = useRef<HTMLUListElement>(null);

  // The button may be gone, and the reader's place is the first of those that it fetched.
  useEffect(() => {
    const added = later.at(-1)?._embedded.users.length;
    if (added) [...(list.current?.querySelectorAll('summary') ?? [])].at(-added)?.focus();
  }, [later]);

  if (!first.data) return <Pending of={first} />;
  const people = [first.data, ...later].flatMap(({ _embedded }) => _embedded.users);
  const { next } = (later.at(-1) ?? first.data)._links;

  return (
    <>
      <ul ref={list} class="rows" aria-label="People">
        {people.map((person) => (
          <PersonRow key={person.id} listed={person} open={people.length === 1} />
        ))}
      </ul>
      {people.length === 0 && !next && <p role="status">Nobody matches that.</p>}
      {next && <ActionButton action={async () => setLater([...later, await morePeople(next)])}>Show more</ActionButton>}
      {query && (
        <a class="aside" href={paths.organiser} data-replace>
          Show everyone
        </a>
      )}
    </>
  );
}
