import type { VNode } from 'preact';
import { currentUser, isOrganiser } from '../api/session.ts';
import logo from '../art/logo.svg';
import { useStore } from '../state/store.ts';
import { Icon, type IconName } from '../ui/icon.tsx';
import { destination, here, onTheWay, paths } from './paths.ts';
import { address } from './router.ts';
import { matchRoute } from './routes.ts';

export function Header(): VNode {
  const user = useStore(currentUser);
  const { pathname } = useStore(address);
  const signingIn = matchRoute(pathname).access === 'guest' || pathname === paths.callback;

  const tab = (href: string, icon: IconName, label: string): VNode => (
    <a href={href} aria-current={href.split('?')[0] === pathname ? 'page' : undefined}>
      <Icon name={icon} />
      {label}
    </a>
  );

  return (
    <header class="header">
      <a class="skip-link" href="#main">
        Skip to the content
      </a>
      <a class="brand" href={paths.home}>
        <img src={logo} alt="" width={34} height={34} />
        Mince Pie Challenge
      </a>
      <nav class="tabs" aria-label="Main">
        {tab(paths.home, 'trophy', 'Leaderboard')}
        {tab(paths.add, 'plus', 'Add a pie')}
        {isOrganiser(user) && tab(paths.organiser, 'clipboard', 'Organise')}
        {user === null
          ? tab(onTheWay(paths.signIn, signingIn ? destination() : here()), 'person', 'Sign in')
          : tab(paths.account, 'person', 'Account')}
      </nav>
    </header>
  );
}
