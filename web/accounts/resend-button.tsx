import type { VNode } from 'preact';
import { toast } from '../shell/notices.tsx';
import { ActionButton } from '../ui/action-button.tsx';

/** Asks for another code for whoever the page's username field names. */
export function ResendButton({ resend }: { resend(username: string): Promise<void> }): VNode {
  async function again(): Promise<void> {
    const field = document.querySelector('input[name="username"]') as HTMLInputElement;
    if (!field.reportValidity()) return;
    await resend(field.value);
    toast('A new code is on its way.');
  }

  return <ActionButton action={again}>Send a new code</ActionButton>;
}
