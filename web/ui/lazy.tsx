import type { FunctionComponent } from 'preact';
import { useLoad } from '../state/use-load.ts';
import { Pending } from './pending.tsx';

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>): FunctionComponent<Props> {
  return (props) => {
    const { data: Loaded, error } = useLoad(load);
    // A browser remembers a failed import, and a deploy may have replaced the file: only a reload helps.
    return Loaded ? <Loaded {...props} /> : <Pending of={{ error, reload: async () => location.reload() }} />;
  };
}
