import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Holds one stage of a task at a time. When the button that had the focus goes with the last, the next takes it. */
export function Stage({ name, children }: { name: string; children: ComponentChildren }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef(name);
  useLayoutEffect(() => {
    if (shown.current !== name && element.current) enter(element.current);
    shown.current = name;
  }, [name]);
  return (
    <div ref={element} key={name} class="task stack" tabIndex={-1}>
      {children}
    </div>
  );
}

function enter(stage: HTMLElement): void {
  stage.closest('section')?.scrollIntoView({ block: 'nearest' });
  if (document.activeElement !== document.body) return;
  // A field further down would skip what explains it.
  const field = stage.querySelector<HTMLElement>(':scope > form:first-child .field input');
  (field ?? stage).focus({ preventScroll: true });
}
