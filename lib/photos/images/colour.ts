import { crc32, deflateSync } from 'node:zlib';
import sharp, { type Sharp } from 'sharp';

const PRIMARIES_DISPLAY_P3 = 12;
/** The signature and the IHDR chunk. */
const PNG_HEADER_BYTES = 33;

/** HEIC and AVIF may name their colour space by number instead of carrying a profile. sharp ignores the number. */
export async function namedProfile(file: Buffer): Promise<Buffer | undefined> {
  const box = file.subarray(0, -2).indexOf('colrnclx');
  if (box < 0 || file.readUInt16BE(box + 8) !== PRIMARIES_DISPLAY_P3) return undefined;
  const dot = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  return (await sharp(await dot.withIccProfile('p3').png().toBuffer()).metadata()).icc;
}

/** sharp converts only from a profile that is embedded in its input, so the pixels pass through a PNG that has it. */
export async function assumeProfile(image: Sharp, profile: Uint8Array | undefined): Promise<Sharp> {
  if (!profile) return image;
  const png = await image.png({ compressionLevel: 0 }).toBuffer();
  const content = Buffer.concat([Buffer.from('iCCPicc\0\0'), deflateSync(profile)]);
  const chunk = [uint32(content.length - 4), content, uint32(crc32(content))];
  const tagged = Buffer.concat([png.subarray(0, PNG_HEADER_BYTES), ...chunk, png.subarray(PNG_HEADER_BYTES)]);
  return sharp(tagged, { failOn: 'error' });
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
