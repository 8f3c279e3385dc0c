import type { FunctionComponent } from 'preact';
import type { IconName } from '../ui/icon.tsx';

/** The API's levels, plus `guest` for the steps of signing in. */
type Access = 'public' | 'guest' | 'optional' | 'strict' | 'organiser';

/** What stood for `:id` and `:part` in the route's path. */
export type Params = { id: string; part: string };

export type Route = {
  access: Access;
  Page: FunctionComponent<Params>;
  /** For a link sent to people with no account: they are taken to sign up rather than in, and told this. */
  newcomers?: string;
};

export type Tab = { href: string; icon: IconName; label: string };

/** All that the shell knows of a part of the site: its pages by path, and its main links. */
export type Subject = { routes: Record<string, Route>; tabs?: Tab[] };
