import { DAMAGED, type Size, TOO_DEMANDING, UnusablePhoto } from '../limits.ts';

/** libheif's C API, compiled to WebAssembly: every argument and result is a number or an address. */
type Libheif = Record<`_${string}`, (...args: number[]) => number> & { HEAPU8: Uint8Array; HEAPU32: Uint32Array };

const COLORSPACE_RGB = 1;
const CHROMA_RGBA = 11;
const CHANNEL_INTERLEAVED = 10;
const APPLY_TRANSFORMS = 1;
const OUT_OF_MEMORY = 6;

export interface Tile extends Size {
  /** May be negative, and a tile may overhang the far edges too: a grid covers more than its image. */
  left: number;
  top: number;
  rgba: Uint8Array;
  stride: number;
}

export interface HeifImage extends Size {
  profile: Uint8Array | undefined;
  /** Upright. Each tile is valid until the next one is asked for. */
  tiles(): Generator<Tile>;
}

/** Opens the file's primary image. Only tiles are freed: the rest goes with the thread. */
export async function openHeif(file: Uint8Array): Promise<HeifImage> {
  // @ts-expect-error: the package has no types for this entry point.
  const heif: Libheif = (await import('libheif-js/wasm-bundle.js')).default;
  const call = (name: string, ...args: number[]): number => {
    const exported = heif[`_${name}`];
    if (!exported) throw new Error(`libheif has no function ${name}.`);
    return exported(...args);
  };
  const words = (address: number, count = 1): number[] => [...heif.HEAPU32.subarray(address / 4, address / 4 + count)];
  const word = (address: number): number => words(address)[0] ?? 0;
  const [error, result] = [call('malloc', 16), call('malloc', 128)];
  /** For functions that return a `heif_error`, which arrives through a first, hidden argument. */
  const attempt = (name: string, ...args: number[]): void => {
    call(name, error, ...args);
    if (word(error) !== 0) throw new UnusablePhoto(word(error) === OUT_OF_MEMORY ? TOO_DEMANDING : DAMAGED);
  };

  const input = call('malloc', file.length);
  heif.HEAPU8.set(file, input);
  const context = call('heif_context_alloc');
  attempt('heif_context_read_from_memory_without_copy', context, input, file.length, 0);
  attempt('heif_context_get_primary_image_handle', context, result);
  const handle = word(result);
  const measure = (what: string): number => call(`heif_image_handle_get_${what}`, handle);
  const size = { width: measure('width'), height: measure('height') };

  function readProfile(): Uint8Array | undefined {
    const length = measure('raw_color_profile_size');
    if (length === 0) return undefined;
    const address = call('malloc', length);
    attempt('heif_image_handle_get_raw_color_profile', handle, address);
    return heif.HEAPU8.slice(address, address + length);
  }

  function* decoded(left: number, top: number): Generator<Tile> {
    const image = word(result);
    const width = call('heif_image_get_width', image, CHANNEL_INTERLEAVED);
    const height = call('heif_image_get_height', image, CHANNEL_INTERLEAVED);
    const plane = call('heif_image_get_plane_readonly', image, CHANNEL_INTERLEAVED, result);
    yield { left, top, width, height, rgba: heif.HEAPU8.subarray(plane), stride: word(result) };
    call('heif_image_release', image);
  }

  function* tiles(): Generator<Tile> {
    attempt('heif_image_handle_get_image_tiling', handle, APPLY_TRANSFORMS, result);
    const [, columns = 1, rows = 1, width = 0, height = 0, , , overhangsTop, overhangsLeft] = words(result, 9);
    const cropped = size.width * size.height !== measure('ispe_width') * measure('ispe_height');
    // libheif crops only what it decodes whole.
    if (cropped || columns * rows === 1) {
      attempt('heif_decode_image', handle, result, COLORSPACE_RGB, CHROMA_RGBA, 0);
      return yield* decoded(0, 0);
    }
    // In 1.23 the offsets tell on which side a turned grid overhangs, but not rightly by how much.
    const left = overhangsLeft ? columns * width - size.width : 0;
    const top = overhangsTop ? rows * height - size.height : 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        attempt('heif_image_handle_decode_image_tile', handle, result, COLORSPACE_RGB, CHROMA_RGBA, 0, column, row);
        yield* decoded(column * width - left, row * height - top);
      }
    }
  }

  return { ...size, profile: readProfile(), tiles };
}
