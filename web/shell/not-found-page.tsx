import type { VNode } from 'preact';
import { DeadEnd } from '../ui/dead-end.tsx';

export function NotFoundPage(): VNode {
  return <DeadEnd title="Only crumbs here">There is no page at this address.</DeadEnd>;
}
