/** What the API and its partners agree on. The server imports this too, so the two cannot drift apart. */

export const MAX_UPLOAD_ROWS = 100;

export const EVENT_SOURCE = 'mince-pie-challenge';

/** The `typ` of a signed event, which keeps any other JWT from passing as one. */
export const EVENT_TYP = 'pie-event+jwt';
export const SIGNATURE_ALGORITHM = 'ES256';
export const CONTENT_ENCRYPTION = 'A256GCM';
export const KEY_ENCRYPTION = { ec: 'ECDH-ES+A256KW', rsa: 'RSA-OAEP-256' } as const;

export interface Upload {
  /** The partner's own product code. */
  ref: string;
  name: string;
}

export interface UploadResult {
  ref: string;
  id: string;
  status: 'created' | 'updated' | 'unchanged';
}

export interface PieRating {
  avg: number;
  total: number;
  /** Five counts, one star first. */
  distribution: number[];
}

export interface ExportedPie extends Upload {
  id: string;
  thumbnail?: string;
  rating: PieRating;
}

export interface PieEvent {
  /** The same for every delivery of one event. */
  id: string;
  /** A changed vote is `pie.rated` too. A rating is also withdrawn when its taster deletes their account. */
  type: 'pie.rated' | 'pie.rating_withdrawn' | 'pie.removed';
  occurredAt: string;
  /** Digits. Events may arrive out of order: of two about one pie, the later has the greater `BigInt(sequence)`. */
  sequence: string;
  pie: Omit<ExportedPie, 'thumbnail'>;
}
