import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that lives outside the component tree, and that components can watch. */
export type Store<T> = { get(): T; set(value: T): void; subscribe(listener: () => void): () => void };

export function createStore<T>(initial: T): Store<T> {
  const listeners = new Set<() => void>();
  let current = initial;
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<T>(store: Store<T>): T {
  const [, remember] = useState(store.get);
  useLayoutEffect(() => {
    remember(store.get);
    return store.subscribe(() => remember(store.get));
  }, [store]);
  return store.get();
}
