import { probeContract, probeReply } from '../../lib/access/probe.ts';
import { withPublicAccess } from '../../lib/auth/wrappers.ts';
import { createHandler } from '../../lib/http/create-handler.ts';

export const handler = createHandler(withPublicAccess(() => probeReply(), probeContract('public')))({});
