import { organiserAuthorizer } from '../../lib/access/organiser-authorizer.ts';
import { stageVerifier } from '../../lib/access/pool.ts';

export const handler = organiserAuthorizer({ verifier: stageVerifier() });
