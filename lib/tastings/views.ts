import * as v from 'valibot';
import { halSchema, resource } from '#auth';
import { inGroups } from '../access/codes.ts';
import { STARS } from '../pies/pie.ts';
import { count, PIE_LINKS, pieFields, pieView } from '../pies/views.ts';
import type { Cell } from '../spreadsheet/csv.ts';
import { placingsOf, tastingPath } from './results.ts';
import { type About, isSecret, type Member, type Membership } from './tasting.ts';

// How a tasting looks on the wire, each view beside the schema that documents it.

const time = v.pipe(v.string(), v.isoTimestamp());

const aboutFields = {
  id: v.string(),
  name: v.string(),
  blind: v.boolean(),
  status: v.picklist(['open', 'closed']),
  createdAt: time,
  closedAt: v.optional(time),
  host: v.pipe(v.boolean(), v.description('Whether the caller is the host.')),
  memberCount: count,
  pieCount: count,
};

function aboutState(about: About, userId: string): object {
  const { id, name, blind, status, createdAt, closedAt, hostId, memberCount, pieCount } = about;
  return { id, name, blind, status, createdAt, closedAt, host: hostId === userId, memberCount, pieCount };
}

export const listSchema = halSchema({ _embedded: v.object({ tastings: v.array(halSchema(aboutFields)) }) }, ['join']);

export function listView(all: About[], userId: string): object {
  const tastings = all.map((about) => resource(aboutState(about, userId), { self: tastingPath(about) }));
  return resource({ _embedded: { tastings } }, { self: '/tastings', join: '/tastings/join' });
}

export const pieExtras = {
  fields: {
    tastingId: v.string(),
    label: v.pipe(count, v.description("A private pie's fixed number on the table, from 1.")),
  },
  links: ['tasting'],
};

const memberSchema = v.object({
  id: v.string(),
  username: v.string(),
  host: v.boolean(),
  rated: v.pipe(count, v.description('How many of the pies they have rated.')),
  _links: v.object({ remove: v.optional(v.object({ href: v.string() })) }),
});

const placingSchema = halSchema(
  {
    ...pieFields,
    ...pieExtras.fields,
    rank: v.optional(v.pipe(count, v.description('By the plain mean. Equal means share it; an unrated pie has none.'))),
  },
  [...PIE_LINKS, ...pieExtras.links],
);

export const tastingSchema = halSchema(
  {
    ...aboutFields,
    joinCode: v.optional(v.pipe(v.string(), v.description('For the host only.'))),
    members: v.array(memberSchema),
    _embedded: v.object({ pies: v.array(placingSchema) }),
  },
  ['add', 'edit', 'remove', 'leave'],
);

/** Its links are the actions open to this viewer. */
export function tastingView(membership: Membership, baseUrl: string): object {
  const { tasting, member: viewer } = membership;
  const self = tastingPath(tasting);
  const isHost = viewer.id === tasting.hostId;
  const seatOf = ({ id }: Member): string => `${self}/members/${encodeURIComponent(id)}`;
  const placings = placingsOf(membership);
  const members = tasting.members.map((member) => {
    const { id, username, votes } = member;
    const rated = placings.filter(({ label }) => label in votes).length;
    return resource({ id, username, host: id === tasting.hostId, rated }, { remove: isHost && seatOf(member) });
  });
  const pies = placings.map((placing) => ({ rank: placing.rank, ...pieView(placing, { baseUrl, userId: viewer.id }) }));
  const joinCode = isHost ? inGroups(tasting.joinCode) : undefined;
  return resource(
    { ...aboutState(tasting, viewer.id), joinCode, members, _embedded: { pies } },
    {
      self,
      add: tasting.status === 'open' && '/pies',
      edit: isHost && self,
      remove: isHost && self,
      leave: seatOf(viewer),
    },
  );
}

export function sheetOf(membership: Membership): Cell[][] {
  const placings = placingsOf(membership);
  if (isSecret(membership.tasting)) return [['label', 'name'], ...placings.map(({ label, pie }) => [label, pie.name])];
  return [
    ['rank', 'label', 'name', 'avg', 'total', ...STARS.map((stars) => `stars${stars}`)],
    ...placings.map(({ rank, label, pie, rating }) => [
      rank,
      label,
      pie.name,
      rank && rating?.avg,
      rating?.total,
      ...(rating?.distribution ?? []),
    ]),
  ];
}
