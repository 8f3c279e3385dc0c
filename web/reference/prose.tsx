import type { VNode } from 'preact';

/** Descriptions are Markdown. Ours use only paragraphs and code spans, and nothing becomes HTML. */
export function Prose({ text }: { text?: string }): VNode {
  return (
    <>
      {text?.split(/\n\n+/).map((paragraph) => (
        <p key={paragraph} class="prose">
          {paragraph.split('`').map((part, index) => (index % 2 ? <code key={part}>{part}</code> : part))}
        </p>
      ))}
    </>
  );
}
