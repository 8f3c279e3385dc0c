import { EventRefusedError, type PieEvent, type VerifyOptions, verifyEvent } from '../../lib/partner-client/index.ts';

/** Call what this returns with each message from your queue, or each body sent to your webhook. */
export function createConsumer(
  options: VerifyOptions,
  act: (event: PieEvent) => unknown,
): (delivery: unknown) => Promise<void> {
  // A real service keeps these ids in its database, for the five days that an event stays valid.
  const handled = new Set<string>();

  return async (delivery) => {
    try {
      const { isRepeat, ...event } = await verifyEvent(delivery, { ...options, handled });
      if (isRepeat) return;
      await act(event);
      handled.add(event.id);
    } catch (error) {
      // Any other error is worth another try, so it goes back to the queue or to EventBridge.
      if (!(error instanceof EventRefusedError) || error.reason === 'unknown_key') throw error;
      console.warn(error.message);
    }
  };
}
