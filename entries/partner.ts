// `mince-pie-challenge/partner`. Everything named there is a promise: add with care, and never take away.
export * from '../lib/partner-client/index.ts';
