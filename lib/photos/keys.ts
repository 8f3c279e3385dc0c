import { hash, randomUUID } from 'node:crypto';

// Every key is of our own making: nothing that a caller sends ends up in one.

/** In the private bucket. */
export const newUploadKey = (pieId: string): string => `uploads/${pieId}/${randomUUID()}`;

export const pieIdOfUpload = (key: string): string | undefined => key.match(/^uploads\/([^/]+)\/[^/]+$/)?.[1];

/** In the published bucket, where a key is also the path on the site. */
export const photosOfPie = (pieId: string): string => `photos/${pieId}/`;

/** Named after the content, so that a URL can be cached for good and a repeat writes the same keys. */
export const photoFolder = (pieId: string, photo: Buffer): string =>
  `${photosOfPie(pieId)}${hash('sha256', photo).slice(0, 20)}/`;

export const folderOf = (key: string): string => key.slice(0, key.lastIndexOf('/') + 1);

export interface PhotoKeys {
  photo: string;
  thumbnail: string;
}

export const keysIn = (folder: string): PhotoKeys => ({
  photo: `${folder}photo.webp`,
  thumbnail: `${folder}thumbnail.webp`,
});
