import { probeContract, probeReply } from '../../lib/access/probe.ts';
import { accessServices } from '../../lib/access/services.ts';
import { withOptionalHttpAuthentication } from '../../lib/auth/wrappers.ts';
import { createHandler } from '../../lib/http/create-handler.ts';

export const handler = createHandler(
  withOptionalHttpAuthentication(({ userId }) => probeReply(userId), probeContract('optional')),
)(accessServices());
