import { challengeTable } from '../../lib/pies/keys.ts';
import { advancePurgeIn } from '../../lib/pies/purge.ts';
import { rankPieIn } from '../../lib/pies/rank.ts';
import { upkeep } from '../../lib/pies/upkeep.ts';

export const handler = upkeep({
  rankPie: rankPieIn(challengeTable()),
  // No pie has a photo until there is a way to upload one.
  advancePurge: advancePurgeIn(challengeTable(), async () => {}),
});
