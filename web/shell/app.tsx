import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { Guard } from './guard.tsx';
import { Header } from './header.tsx';
import { OfflineBanner, Toast } from './notices.tsx';
import { paths } from './paths.ts';
import { address } from './router.ts';
import { matchRoute } from './routes.ts';

export function App(): VNode {
  const { pathname } = useStore(address);
  const { access, Page, id } = matchRoute(pathname);
  return (
    <>
      <Header />
      <main id="main">
        <Guard key={pathname} access={access}>
          <Page id={id} />
        </Guard>
      </main>
      <footer class="footer">
        <span>Mince Pie Challenge</span>
        <a href={paths.reference}>API reference</a>
      </footer>
      <aside class="notices" aria-label="Notices">
        <OfflineBanner />
        <Toast />
      </aside>
    </>
  );
}
