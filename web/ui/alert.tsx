import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon.tsx';

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="alert" role="alert">
      <Icon name="alert" />
      <span>{children}</span>
    </p>
  );
}
