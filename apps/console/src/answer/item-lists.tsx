import type { Result, ResultItem } from '@ssr/contract';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Card } from '../parts/card.js';
import { ItemTable } from '../parts/item-table.js';
import { Pager } from '../parts/pager.js';
import { countText, plural } from '../text/numbers.js';
import { itemName, SIDE_NAMES } from '../text/words.js';
import { SIDES, type SideName } from './segments.js';

const PAGE_SIZE = 12;

export function ItemLists({ result, itemCount }: { result: Result; itemCount: number }): VNode {
  const [query, setQuery] = useState('');
  const chosen = result.heavy.count + result.light.count;
  const search = chosen > PAGE_SIZE && (
    <input
      type="search"
      aria-label="Find an item"
      placeholder="Find a label or value"
      value={query}
      onInput={(event) => setQuery(event.currentTarget.value)}
    />
  );
  return (
    <Card title="Chosen items" aside={search}>
      <div class="columns lists">
        {SIDES.map((side) => (
          <ItemList key={side + query} side={side} items={result[side].items} query={search ? query : ''} />
        ))}
      </div>
      {chosen < itemCount && <p class="muted small">Left out: {plural(itemCount - chosen, 'item')}.</p>}
    </Card>
  );
}

function ItemList({ side, items, query }: { side: SideName; items: ResultItem[]; query: string }): VNode {
  const [wanted, setWanted] = useState(0);
  const found = useMemo(() => matching(items, query), [items, query]);
  // A better answer may be shorter than the one that was paged through.
  const first = wanted < found.length ? wanted : 0;
  const end = Math.min(first + PAGE_SIZE, found.length);
  return (
    <div class={`stack close ${side}`} role="group" aria-label={SIDE_NAMES[side]}>
      <h3>{SIDE_NAMES[side]}</h3>
      {found.length === 0 ? (
        <p class="muted">Nothing on this side matches.</p>
      ) : (
        <ItemTable name={SIDE_NAMES[side]} items={found.slice(first, end)} />
      )}
      <Pager
        position={`${countText(first + 1)} to ${countText(end)} of ${countText(found.length)}`}
        onPrevious={first > 0 ? () => setWanted(first - PAGE_SIZE) : null}
        onNext={end < found.length ? () => setWanted(end) : null}
      />
    </div>
  );
}

function matching(items: ResultItem[], query: string): ResultItem[] {
  const sought = query.trim().toLowerCase();
  if (sought === '') return items;
  // Values are shown with commas, so they may be sought with them.
  const digits = sought.replace(/(?<=\d),(?=\d)/g, '');
  return items.filter((item) => item.value.startsWith(digits) || itemName(item).toLowerCase().includes(sought));
}
