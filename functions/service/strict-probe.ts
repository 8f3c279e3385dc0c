import { probeContract, probeReply } from '../../lib/access/probe.ts';
import { accessServices } from '../../lib/access/services.ts';
import { withStrictHttpAuthentication } from '../../lib/auth/wrappers.ts';
import { createHandler } from '../../lib/http/create-handler.ts';

export const handler = createHandler(
  withStrictHttpAuthentication(({ userId }) => probeReply(userId), probeContract('strict')),
)(accessServices());
