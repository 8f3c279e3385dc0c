import type { Link } from '../api/links.ts';
import { firstPage, nextPage, type PiePage, type PieSummary, type Sort } from './api.ts';

/** As much of one ordering as has been loaded. */
type Board = { pies: PieSummary[]; total: number; next?: Link };

/** Shown at once on the way back from a pie, so the reader keeps their place while it is fetched again. */
const lastSeen = new Map<Sort, Board>();

const removed = new Set<string>();

export function noteRemoved(id: string): void {
  removed.add(id);
}

/** A list from before a removal must not bring the pie back. */
export function stillHere(pies: PieSummary[]): PieSummary[] {
  return pies.filter(({ id }) => !removed.has(id));
}

export function rememberedBoard(sort: Sort): Board | undefined {
  return lastSeen.get(sort);
}

export async function loadBoard(sort: Sort): Promise<Board> {
  let board = append([], await firstPage(sort));
  while (board.next && board.pies.length < (lastSeen.get(sort)?.pies.length ?? 1)) {
    board = append(board.pies, await nextPage(board.next));
  }
  lastSeen.set(sort, board);
  return board;
}

export async function extendBoard(sort: Sort, pies: PieSummary[], next: Link): Promise<Board> {
  const board = append(pies, await nextPage(next));
  lastSeen.set(sort, board);
  return board;
}

/** Ranks move between one page and the next, so a pie can arrive twice. */
function append(pies: PieSummary[], { total, _embedded, _links }: PiePage): Board {
  const shown = new Set(pies.map(({ id }) => id));
  return { pies: [...pies, ..._embedded.pies.filter(({ id }) => !shown.has(id))], total, next: _links.next };
}

/** By pie id, as in sport: 1, 2, 2, 4. An unrated pie has no rank, and takes none from the others. */
export function ranksOf(bestFirst: PieSummary[]): Map<string, number> {
  const rated = bestFirst.filter(({ score }) => score !== undefined);
  const ranks = new Map<string, number>();
  let rank = 0;
  for (const [index, { id, score }] of rated.entries()) {
    if (score !== rated[index - 1]?.score) rank = index + 1;
    ranks.set(id, rank);
  }
  return ranks;
}
