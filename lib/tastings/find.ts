import { getItems, readPartition } from '../aws/read.ts';
import type { Table } from '../aws/table.ts';
import { type BarePie, isUuid } from '../pies/pie.ts';
import { ABOUT, aboutKey, LEFT_BALLOT, labelOf, MEMBER, PIE, seatsKey, tastingPartition } from './keys.ts';
import { type About, type Member, type Membership, membershipOf, type Tasting } from './tasting.ts';

/** The same `undefined` for a stranger as for a tasting that does not exist. */
export type FindMembership = (id: string, userId: string) => Promise<Membership | undefined>;
export type ListTastings = (userId: string) => Promise<About[]>;

/** All of a tasting is one partition, and so one query. */
export const findTastingIn =
  (table: Table) =>
  async (id: string): Promise<Tasting | undefined> => {
    if (!isUuid(id)) return undefined;
    const items = await readPartition(table, tastingPartition(id));
    const ofKind = <Item>(prefix: string): Item[] => items.filter(({ sk }) => sk.startsWith(prefix)) as Item[];
    const [about] = ofKind<About>(ABOUT);
    if (!about) return undefined;
    const members = ofKind<Member>(MEMBER).sort((a, b) => Date.parse(a.joinedAt) - Date.parse(b.joinedAt));
    const ballots = [...members, ...ofKind<Pick<Member, 'votes'>>(LEFT_BALLOT)].map(({ votes }) => votes);
    // A query is no snapshot. A pie that was added during it has no label yet.
    const pies = ofKind<BarePie>(PIE).filter((pie) => labelOf(about, pie.id) > 0);
    return { ...about, members, ballots, pies };
  };

export const findMembershipIn =
  (table: Table): FindMembership =>
  async (id, userId) =>
    membershipOf(await findTastingIn(table)(id), userId);

export async function tastingIdsOf(table: Table, userId: string): Promise<string[] | undefined> {
  const [seats] = await getItems<[{ tastingIds?: Set<string> }]>(table, [seatsKey(userId)]);
  return seats && [...(seats.tastingIds ?? [])];
}

/** The newest first. */
export const listTastingsIn =
  (table: Table): ListTastings =>
  async (userId) => {
    const ids = await tastingIdsOf(table, userId);
    const found = await getItems<About[]>(table, ids?.map(aboutKey) ?? []);
    // A seat outlasts its tasting until the stream has cleared up.
    return found
      .filter((about) => about !== undefined)
      .sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
  };
