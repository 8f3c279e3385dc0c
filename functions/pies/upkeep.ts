import { photosBucket } from '../../lib/photos/bucket.ts';
import { siteInvalidator } from '../../lib/photos/cdn.ts';
import { galleryIn } from '../../lib/photos/gallery.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { advancePurgeIn } from '../../lib/pies/purge.ts';
import { rankPieIn } from '../../lib/pies/rank.ts';
import { upkeep } from '../../lib/pies/upkeep.ts';

export const handler = upkeep({
  rankPie: rankPieIn(challengeTable()),
  advancePurge: advancePurgeIn(challengeTable(), galleryIn(photosBucket(), siteInvalidator()).removeAll),
});
