import type { Settings } from './pool.ts';

/** What AWS fixes when a pool is made, each in a form that can be compared. */
const FIXED: Record<string, (settings: Settings) => unknown> = {
  UsernameAttributes: ({ UsernameAttributes = [] }) => UsernameAttributes.toSorted().join(),
  AliasAttributes: ({ AliasAttributes = [] }) => AliasAttributes.toSorted().join(),
  UsernameConfiguration: ({ UsernameConfiguration }) => UsernameConfiguration?.CaseSensitive !== false,
  'the required attributes': ({ SchemaAttributes }) =>
    SchemaAttributes.flatMap(({ Name, Required }) => (Required ? Name : [])).join(),
};

/** A stored pool's settings under a newer template. What AWS would refuse only warns, so that the data still opens. */
export function redeploy(stored: Settings, wanted: Settings, warn: (text: string) => void): Settings {
  const changed = Object.entries(FIXED).flatMap(([name, read]) => (read(stored) === read(wanted) ? [] : name));
  if (changed.length > 0) {
    warn(
      `AWS would need a new pool to change ${changed.join(', ')}. ` +
        'Here the change is made and the users are kept, but some may not sign in until it is undone.',
    );
  }
  const dropped = stored.SchemaAttributes.filter(
    ({ Name }) => !wanted.SchemaAttributes.some((kept) => kept.Name === Name),
  );
  for (const { Name } of dropped)
    warn(`${Name} is not in the template, but stays: AWS cannot remove a custom attribute.`);
  return { ...wanted, SchemaAttributes: [...wanted.SchemaAttributes, ...dropped] };
}
