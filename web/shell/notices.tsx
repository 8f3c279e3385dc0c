import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { createStore, useStore } from '../state/store.ts';
import { Icon } from '../ui/icon.tsx';

const TOAST_MS = 6000;

const notice = createStore<{ text: string } | undefined>(undefined);

const online = createStore(navigator.onLine);
for (const change of ['online', 'offline']) addEventListener(change, () => online.set(navigator.onLine));

/** Says that something worked. It outlives a change of page. */
export function toast(text: string): void {
  notice.set({ text });
}

// Screen readers announce changes only to a region that was already there, so both wrappers always are.

export function Toast(): VNode {
  const current = useStore(notice);
  useEffect(() => {
    const timer = current && setTimeout(() => notice.set(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [current]);
  return (
    <div role="status">
      {current && (
        <p class="toast" key={current}>
          <Icon name="check" />
          {current.text}
        </p>
      )}
    </div>
  );
}

export function OfflineBanner(): VNode {
  const connected = useStore(online);
  return (
    <div role="status">
      {!connected && (
        <p class="toast">
          <Icon name="alert" />
          No connection. Nothing can be saved until it is back.
        </p>
      )}
    </div>
  );
}
