import * as v from 'valibot';
import { halSchema, resource } from '#auth';
import { ORGANISERS } from '../access/groups.ts';
import { type Pie, ratingOf, STARS, scoreOf } from './pie.ts';
import type { Sighting } from './venue.ts';

// How a pie looks on the wire, each view beside the schema that documents it.

export const piePath = ({ id }: Pick<Pie, 'id'>): string => `/pies/${id}`;

const urlOf = (baseUrl: string, path: string | undefined): string | undefined => path && `${baseUrl}/${path}`;

export const count = v.pipe(v.number(), v.integer());
const url = v.optional(v.pipe(v.string(), v.url()));
const average = v.pipe(v.number(), v.description('The mean to two decimals, or 0 while unrated.'));

export const distributionSchema = v.pipe(v.array(count), v.length(5), v.description('Votes per star, one star first.'));

export const summaryFields = {
  id: v.string(),
  name: v.string(),
  thumbnail: url,
  rating: v.object({ avg: average, total: count }),
};

export function summaryView(pie: Pie, baseUrl: string): object {
  const { avg, total } = ratingOf(pie);
  const { id, name, thumbnail } = pie;
  return resource({ id, name, thumbnail: urlOf(baseUrl, thumbnail), rating: { avg, total } }, { self: piePath(pie) });
}

export const scoredFields = {
  ...summaryFields,
  score: v.optional(v.pipe(v.number(), v.description('What `top` orders by. Equal scores tie. Absent while unrated.'))),
};

export const scoredView = (pie: Pie, baseUrl: string): object => ({
  ...summaryView(pie, baseUrl),
  score: ratingOf(pie).total > 0 ? scoreOf(pie) : undefined,
});

export const listSchema = (pieFields: v.ObjectEntries): v.GenericSchema =>
  halSchema({ total: count, _embedded: v.object({ pies: v.array(halSchema(pieFields)) }) }, ['next']);

/** `query` is as parsed, and both links spell it out. A request that had none is its own bare path. */
export function pageLinks(
  path: string,
  { rawQueryString }: { rawQueryString: string },
  { sort, limit, cursor }: { sort?: string; limit: number; cursor?: string | undefined },
  nextCursor: string | undefined,
): { self: string; next: string | undefined } {
  const start = `${path}?${sort ? `sort=${sort}&` : ''}limit=${limit}`;
  const pathAt = (at: string | undefined): string => (at ? `${start}&cursor=${at}` : start);
  return { self: rawQueryString ? pathAt(cursor) : path, next: nextCursor && pathAt(nextCursor) };
}

export const personalFields = {
  mine: v.pipe(v.boolean(), v.description('Whether the caller added it.')),
  myRating: v.optional(v.picklist(STARS)),
};

export const pieFields = {
  id: v.string(),
  name: v.string(),
  addedAt: v.pipe(v.string(), v.isoTimestamp()),
  photo: url,
  thumbnail: url,
  photoStatus: v.optional(v.picklist(['ready', 'failed'])),
  photoError: v.optional(v.string()),
  rating: v.optional(
    v.pipe(
      v.object({ avg: average, total: count, distribution: distributionSchema }),
      v.description('A public pie always has it.'),
    ),
  ),
  ...personalFields,
  ownerId: v.optional(v.pipe(v.string(), v.description('For organisers only.'))),
};

export const PIE_LINKS = ['rate', 'revise', 'withdraw', 'rename', 'remove', 'photo', 'remove-photo', 'moderate'];

export interface Viewer {
  baseUrl: string;
  userId: string | undefined;
  /** Left out where an organiser sees no more than anyone. */
  person?: { groups: readonly string[] } | undefined;
}

/** Its links are the actions open to this viewer. */
export function pieView(sighting: Sighting, { baseUrl, userId, person }: Viewer): object {
  const isOrganiser = person?.groups.includes(ORGANISERS);
  const { pie, rating, myRating, votingOver, disguised, inCharge, extras } = sighting;
  const { id, name, addedAt, photo, thumbnail, photoError } = pie;
  const self = piePath(pie);
  const mine = userId !== undefined && userId === pie.ownerId;
  const ballot = userId !== undefined && !votingOver && `${self}/rate`;
  const picture = photo
    ? { photo: urlOf(baseUrl, photo), thumbnail: urlOf(baseUrl, thumbnail), photoStatus: 'ready' }
    : photoError && { photoStatus: 'failed', photoError };
  const ownerId = isOrganiser && !disguised ? pie.ownerId : undefined;
  return resource(
    { id, name, addedAt, ...picture, rating, myRating, mine, ownerId, ...extras?.state },
    {
      self,
      rate: !myRating && ballot,
      revise: myRating && ballot,
      withdraw: myRating && ballot,
      rename: mine && self,
      remove: (mine || inCharge) && self,
      moderate: isOrganiser && `/organiser${self}`,
      photo: mine && !photo && `${self}/photo`,
      'remove-photo': mine && !!photo && `${self}/photo`,
      ...extras?.links,
    },
  );
}
