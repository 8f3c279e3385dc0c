import { useRef, useState } from 'preact/hooks';

type Action = { busy: boolean; error?: unknown; run(work: () => Promise<unknown>): Promise<void> };

/** Tracks something the person asked for. A second tap while it runs does nothing. */
export function useAction(): Action {
  const [status, setStatus] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const running = useRef(false);

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (running.current) return;
    running.current = true;
    setStatus({ busy: true });
    try {
      await work();
      setStatus({ busy: false });
    } catch (error) {
      setStatus({ busy: false, error });
    } finally {
      running.current = false;
    }
  }

  return { ...status, run };
}
