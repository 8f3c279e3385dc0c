import { subjects } from '../../plugins/subjects.ts';
import type { Manifest } from '../stack/manifest.ts';
import { callerOf, type DemoCall } from './api.ts';
import { DEMO_PEOPLE } from './cast.ts';
import { addDemoPeople } from './people.ts';

type AddDemo = (manifest: Manifest, tokenFor: (username: string) => Promise<string>) => Promise<void>;

/** Lets each subject get its demo ready while the rest of the stack starts. */
export function prepareDemo(): AddDemo {
  const demos = Promise.all(subjects.map(async ({ demo }) => (await demo?.())?.prepareDemo()));

  return async (manifest, tokenFor) => {
    await addDemoPeople(manifest);
    const as = async (username: string): Promise<DemoCall> => callerOf(manifest.api, await tokenFor(username));
    const { member, author, organiser } = DEMO_PEOPLE;
    const people = { member: await as(member), author: await as(author), organiser: await as(organiser) };
    for (const demo of await demos) await demo?.(people);
  };
}
