import type { FunctionComponent } from 'preact';
import { AccountPage } from '../accounts/account-page.tsx';
import { CallbackPage } from '../accounts/callback-page.tsx';
import { ConfirmPage } from '../accounts/confirm-page.tsx';
import { ForgotPage } from '../accounts/forgot-page.tsx';
import { ResetPage } from '../accounts/reset-page.tsx';
import { SignInPage } from '../accounts/sign-in-page.tsx';
import { SignUpPage } from '../accounts/sign-up-page.tsx';
import { OrganiserPage } from '../organiser/organiser-page.tsx';
import { AddPage } from '../pies/add-page.tsx';
import { LeaderboardPage } from '../pies/leaderboard-page.tsx';
import { PiePage } from '../pies/pie-page.tsx';
import { lazy } from '../ui/lazy.tsx';
import type { Access } from './guard.tsx';
import { NotFoundPage } from './not-found-page.tsx';
import { paths } from './paths.ts';

type Route = { access: Access; Page: FunctionComponent<{ id: string }> };

const ReferencePage = lazy(async () => (await import('../reference/reference-page.tsx')).ReferencePage);

const routes: Record<string, Route> = {
  [paths.home]: { access: 'public', Page: LeaderboardPage },
  [paths.pie]: { access: 'optional', Page: PiePage },
  [paths.add]: { access: 'strict', Page: AddPage },
  [paths.signIn]: { access: 'guest', Page: SignInPage },
  [paths.signUp]: { access: 'guest', Page: SignUpPage },
  [paths.confirm]: { access: 'guest', Page: ConfirmPage },
  [paths.forgot]: { access: 'guest', Page: ForgotPage },
  [paths.reset]: { access: 'guest', Page: ResetPage },
  [paths.callback]: { access: 'public', Page: CallbackPage },
  [paths.account]: { access: 'strict', Page: AccountPage },
  [paths.organiser]: { access: 'organiser', Page: OrganiserPage },
  [paths.reference]: { access: 'public', Page: ReferencePage },
};

export function matchRoute(pathname: string): Route & { id: string } {
  for (const [path, route] of Object.entries(routes)) {
    const match = new RegExp(`^${path.replace(/\/$/, '').replace(':id', '([\\w-]+)')}/?$`).exec(pathname);
    if (match) return { ...route, id: match[1] ?? '' };
  }
  return { access: 'public', Page: NotFoundPage, id: '' };
}
