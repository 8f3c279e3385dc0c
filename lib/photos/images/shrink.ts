import type { Size } from '../limits.ts';
import type { HeifImage } from './libheif.ts';

export interface Rgba extends Size {
  rgba: Uint8ClampedArray;
}

/**
 * Averages squares of pixels as the tiles arrive, so that the full-size image never exists in memory.
 * The longest side stays at `side` or above: the last, finer step of resizing is sharp's.
 */
export function shrinkTiles(image: HeifImage, side: number): Rgba {
  const [shortest, longest] = [Math.min(image.width, image.height), Math.max(image.width, image.height)];
  const factor = Math.max(1, Math.min(shortest, Math.floor(longest / side)));
  const [width, height] = [Math.floor(image.width / factor), Math.floor(image.height / factor)];
  const sums = new Uint32Array(width * height * 4);
  const cellOf = Uint32Array.from({ length: width * factor }, (_, x) => Math.floor(x / factor) * 4);

  for (const { left, top, rgba, stride, ...tile } of image.tiles()) {
    const [firstX, endX] = [Math.max(left, 0), Math.min(left + tile.width, width * factor)];
    for (let y = Math.max(top, 0); y < Math.min(top + tile.height, height * factor); y++) {
      const row = Math.floor(y / factor) * width * 4;
      for (let x = firstX, from = (y - top) * stride + (firstX - left) * 4; x < endX; x++) {
        const cell = row + (cellOf[x] ?? 0);
        for (let to = cell; to < cell + 4; to++) sums[to] = (sums[to] ?? 0) + (rgba[from++] ?? 0);
      }
    }
  }

  const rgba = new Uint8ClampedArray(sums.length);
  for (let index = 0; index < sums.length; index++) rgba[index] = (sums[index] ?? 0) / factor ** 2;
  return { width, height, rgba };
}
