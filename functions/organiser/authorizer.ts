import { stageVerifier } from '../../lib/access/pool.ts';
import { organiserAuthorizer } from '../../lib/accounts/organisers.ts';

export const handler = organiserAuthorizer({ verifier: stageVerifier() });
