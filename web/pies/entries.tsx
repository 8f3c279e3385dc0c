import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import empty from '../art/empty.svg';
import type { PieSummary } from './api.ts';
import { piePaths } from './paths.ts';
import { Picture } from './picture.tsx';
import { MyStars, Score } from './stars.tsx';

/** `plain` is rows. So is `ranked`, but for its first three, which are cards on a wide screen. */
type Layout = 'ranked' | 'tiles' | 'plain';

type Props = {
  label: string;
  layout: Layout;
  pies: PieSummary[];
  ranks?: Map<string, number>;
  /** Moves the focus to the pie at this index, or to the last. */
  focusAt?: number;
};

export function Entries({ label, layout, pies, ranks, focusAt }: Props): VNode {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const links = [...(list.current?.querySelectorAll('a') ?? [])];
    if (focusAt !== undefined) (links[focusAt] ?? links.at(-1))?.focus();
  }, [focusAt]);

  const digits = String(ranks?.size ?? 0).length;
  return (
    <ol ref={list} class={`board ${layout}`} aria-label={label} style={{ '--digits': digits }}>
      {pies.map((pie) => (
        <li key={pie.id}>
          <a class="entry" href={piePaths.pie(pie.id)}>
            {ranks && <Rank rank={ranks.get(pie.id)} />}
            <Picture src={pie.thumbnail} alt="" />
            <div class="entry-text">
              <h3 dir="auto">{pie.name}</h3>
              <Score rating={pie.rating} />
              {(pie.mine || pie.myRating) && (
                <p class="marks">
                  {pie.mine && <span class="badge">Your pie</span>}
                  {pie.myRating && <MyStars stars={pie.myRating} />}
                </p>
              )}
            </div>
          </a>
        </li>
      ))}
    </ol>
  );
}

/** The first three ranks are medals, however many pies share them. */
export function Rank({ rank }: { rank?: number }): VNode {
  return (
    <span class="rank" data-medal={rank && ['gold', 'silver', 'bronze'][rank - 1]}>
      {rank}
    </span>
  );
}

export function Skeleton({ layout }: { layout: Layout }): VNode {
  return (
    <div class={`board ${layout}`}>
      {[1, 2, 3, 4, 5].map((place) => (
        <div key={place}>
          <div class="entry skeleton">
            <div class="picture" />
            <div class="entry-text" />
          </div>
        </div>
      ))}
    </div>
  );
}

export function NoPies({ title, action, children }: { title: string; action: string; children: string }): VNode {
  return (
    <div class="card centred">
      <img src={empty} alt="" width={220} height={120} />
      <h3>{title}</h3>
      <p class="muted">{children}</p>
      <a class="button" href={piePaths.add}>
        {action}
      </a>
    </div>
  );
}
