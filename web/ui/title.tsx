import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

let firstPage = true;

/** A page's heading. It names the tab and takes the focus, so a screen reader hears that the page has changed. */
export function Title({ children, tab = children }: { children: string; tab?: string }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${tab} · Mince Pie Challenge`;
    if (!firstPage) heading.current?.focus({ preventScroll: true });
    firstPage = false;
  }, [tab]);
  return (
    <h1 ref={heading} tabIndex={-1} dir="auto">
      {children}
    </h1>
  );
}
