import { useEffect } from 'preact/hooks';
import { createStore } from '../state/store.ts';
import { paths } from './paths.ts';

export const address = createStore(new URL(location.href));

/** `state` stays with the history entry: it survives a reload, and keeps an email address out of the URL. */
export function navigate(to: string, { replace = false, state = {} } = {}): void {
  const samePage = new URL(to, location.href).pathname === location.pathname;
  history[replace ? 'replaceState' : 'pushState'](state, '', to);
  address.set(new URL(location.href));
  if (!samePage) scrollTo(0, 0);
}

export function Redirect({ to }: { to: string }): null {
  useEffect(() => navigate(to, { replace: true }), [to]);
  return null;
}

/** Lets plain links move between the app's pages without a page load, which would drop the token. */
export function watchNavigation(): void {
  addEventListener('popstate', () => address.set(new URL(location.href)));
  addEventListener('click', (event) => {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    const wantsNewTab = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    if (!href?.startsWith(paths.home) || wantsNewTab) return;
    event.preventDefault();
    const again = new URL(href, location.href).href === location.href;
    navigate(href, { replace: again });
    if (again) scrollTo({ top: 0, behavior: 'smooth' });
  });
}
