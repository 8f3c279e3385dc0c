import type { VNode } from 'preact';
import { messageOf, Problem } from '../api/problem.ts';
import { accessToken } from '../api/session.ts';
import { paths, withinApp } from '../shell/paths.ts';
import { Redirect } from '../shell/router.ts';
import { useLoad } from '../state/use-load.ts';
import { DeadEnd } from '../ui/dead-end.tsx';
import { PendingPage } from '../ui/pending.tsx';
import { exchangeCode } from './api.ts';
import { failedWhileLinking, takeStart } from './google-retry.ts';

/** Where Cognito sends the browser after Google. */
export function CallbackPage(): VNode {
  const exchange = useLoad(finish);
  if (exchange.data) return <Redirect to={exchange.data} />;
  if (!exchange.error) return <PendingPage of={exchange} />;
  return (
    <DeadEnd title="Google could not sign you in" href={paths.signIn} label="Back to sign in">
      {messageOf(exchange.error)}
    </DeadEnd>
  );
}

/** The page to end on, or nothing when the browser is on its way back to Google. */
async function finish(): Promise<string | undefined> {
  const query = new URLSearchParams(location.search);
  const start = takeStart();
  if (start && failedWhileLinking(query)) {
    location.replace(start);
    return undefined;
  }
  const [code, state] = [query.get('code'), query.get('state')];
  if (!code || !state) throw new Problem(0, { detail: refusal(query) });
  // An earlier session may be being restored, and its answer must not land on top of the new one.
  await accessToken().catch(() => undefined);
  return withinApp(await exchangeCode(code, state));
}

function refusal(query: URLSearchParams): string {
  if (failedWhileLinking(query)) return 'Google is now linked to your account. Please sign in with it once more.';
  // Cognito wraps a trigger's message in words of its own, and adds a full stop.
  const reason = query
    .get('error_description')
    ?.replace(/^PreSignUp failed with error /, '')
    .replace(/\.\.\s*$/, '.');
  if (reason) return `The reason given was: “${reason.trim()}”`;
  return query.get('error') === 'access_denied' ? 'It was cancelled.' : 'This link is incomplete.';
}
