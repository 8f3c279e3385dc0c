import sharp from 'sharp';
import { RECIPES } from './drawing/recipes.ts';
import { scene } from './drawing/scene.ts';
import type { Random } from './drawing/shapes.ts';

export type PictureName = keyof typeof RECIPES;

const PICTURE_NAMES = Object.keys(RECIPES) as PictureName[];

/** A mince pie from above, as a JPEG. A name always gives the same picture. */
export function drawPicture(name: PictureName): Promise<Buffer> {
  let seed = PICTURE_NAMES.indexOf(name) + 2512;
  const random: Random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  return sharp(Buffer.from(scene(RECIPES[name], random)))
    .jpeg({ quality: 92 })
    .toBuffer();
}
