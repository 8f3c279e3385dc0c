import type { VNode } from 'preact';
import { expand, rootLinks } from '../api/links.ts';
import { destination } from '../shell/paths.ts';
import { useLoad } from '../state/use-load.ts';
import { noteStart } from './google-retry.ts';

/** Shown only on a stage whose root links to it. */
export function GoogleButton(): VNode | null {
  const google = useLoad(rootLinks).data?.google;
  if (!google) return null;
  const href = expand(google, { redirect_uri: destination() });
  return (
    <>
      <p class="divider">or</p>
      <a class="button quiet" href={href} onClick={() => noteStart(href)}>
        Continue with Google
      </a>
    </>
  );
}
