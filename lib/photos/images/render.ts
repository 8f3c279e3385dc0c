import sharp, { type Sharp } from 'sharp';
import { FORMAT_NAMES, type Format, formatOf } from '../formats.ts';
import {
  checkSize,
  DAMAGED,
  MAX_AVIF_MEGAPIXELS,
  MAX_BYTES,
  MAX_DECODE_SECONDS,
  PHOTO_SIDE,
  THUMBNAIL_SIDE,
  TOO_DEMANDING,
  TOO_MANY_BYTES,
  UnusablePhoto,
} from '../limits.ts';
import { assumeProfile, namedProfile } from './colour.ts';
import { decodeHeic } from './heic.ts';

// No file is read twice, so a cache would only hold on to memory.
sharp.cache(false);

export interface Renditions {
  photo: Buffer;
  thumbnail: Buffer;
}

/** Upright sRGB WebPs, encoded from bare pixels so that no metadata can reach them. Throws `UnusablePhoto`. */
export async function renderPhoto(file: Buffer): Promise<Renditions> {
  if (file.length === 0) throw new UnusablePhoto('The file is empty.');
  if (file.length > MAX_BYTES) throw new UnusablePhoto(TOO_MANY_BYTES);
  const format = formatOf(file);
  if (!format) throw new UnusablePhoto(`The file is not a ${FORMAT_NAMES} photo.`);

  const image = format === 'HEIC' ? await openHeic(file) : await blameFile(open(file, format));
  const { data, info } = await blameFile(image.raw().toBuffer({ resolveWithObject: true }));
  const { width, height, channels } = info;
  const encode = (side: number): Promise<Buffer> =>
    scaled(sharp(data, { raw: { width, height, channels } }), side)
      .webp({ quality: 80, effort: 2 })
      .toBuffer();
  const [photo, thumbnail] = await Promise.all([encode(PHOTO_SIDE), encode(THUMBNAIL_SIDE)]);
  return { photo, thumbnail };
}

async function open(file: Buffer, format: Format): Promise<Sharp> {
  // Not failOn 'warning': some phones write JPEGs with harmless oddities. The size is checked from the header.
  const image = sharp(file, { autoOrient: true, failOn: 'error', limitInputPixels: false });
  const metadata = await image.metadata();
  checkSize(metadata, format === 'AVIF' ? MAX_AVIF_MEGAPIXELS : undefined);
  const profile = format === 'AVIF' && !metadata.hasProfile ? await namedProfile(file) : undefined;
  return assumeProfile(scaled(image, PHOTO_SIDE).timeout({ seconds: MAX_DECODE_SECONDS }), profile);
}

async function openHeic(file: Buffer): Promise<Sharp> {
  const { rgba, width, height, profile } = await decodeHeic(file);
  const image = sharp(rgba, { raw: { width, height, channels: 4 } });
  return assumeProfile(scaled(image, PHOTO_SIDE), profile ?? (await namedProfile(file)));
}

const scaled = (image: Sharp, side: number): Sharp =>
  image.resize(side, side, { fit: 'inside', withoutEnlargement: true });

/** Decoding touches neither network nor disk, so whatever goes wrong in it would go wrong again. */
const blameFile = <T>(decoding: Promise<T>): Promise<T> =>
  decoding.catch((cause: Error) => {
    if (cause instanceof UnusablePhoto) throw cause;
    throw new UnusablePhoto(/timeout|memory/i.test(cause.message) ? TOO_DEMANDING : DAMAGED, { cause });
  });
