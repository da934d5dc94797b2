import type { ResultItem, WholeResult } from '@ssr/contract';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Amount } from '../parts/amount.js';
import { Card } from '../parts/card.js';
import { ItemTable } from '../parts/item-table.js';
import { usePages } from '../parts/pager.js';
import { plural } from '../text/numbers.js';
import { itemName } from '../text/words.js';
import { shownGroups, type ShownGroup } from './shown-groups.js';

const ITEMS_PER_PAGE = 12;
const GROUPS_PER_PAGE = 18;

export function ItemLists({ result, itemCount }: { result: WholeResult; itemCount: number }): VNode {
  const [typed, setTyped] = useState('');
  const groups = useMemo(() => shownGroups(result), [result]);
  const chosen = groups.reduce((sum, { count }) => sum + count, 0);
  const isSearchable = chosen > ITEMS_PER_PAGE;
  const query = isSearchable ? typed.trim().toLowerCase() : '';
  const found = useMemo(() => matching(groups, query), [groups, query]);
  const search = isSearchable && (
    <input
      type="search"
      aria-label="Find an item"
      placeholder={result.groups ? 'Find a label, value or group' : 'Find a label or value'}
      value={typed}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
  return (
    <Card title={result.groups ? 'Items by group' : 'Chosen items'} aside={search}>
      <GroupLists key={query} groups={found} />
      {chosen < itemCount && <p class="muted small">Left out: {plural(itemCount - chosen, 'item')}.</p>}
    </Card>
  );
}

function GroupLists({ groups }: { groups: ShownGroup[] }): VNode {
  const [page, pager] = usePages(groups, GROUPS_PER_PAGE, 'groups');
  if (groups.length === 0) return <p class="muted">Nothing matches.</p>;
  return (
    <>
      <div class={groups.length === 4 ? 'lists in-pairs' : 'lists'}>
        {page.map((group) => (
          <ItemList key={group.name} {...group} />
        ))}
      </div>
      {pager}
    </>
  );
}

function ItemList({ name, tone, sum, items, scale }: ShownGroup): VNode {
  const [page, pager] = usePages(items, ITEMS_PER_PAGE);
  return (
    <div class={`stack close ${tone}`} role="group" aria-label={name}>
      <div class="row spread">
        <h3>{name}</h3>
        <strong>
          <Amount value={sum} />
        </strong>
      </div>
      <ItemTable name={name} items={page} scale={scale} />
      {pager}
    </div>
  );
}

/** The group of that name, or else those that hold matching items, with only these. */
function matching(groups: ShownGroup[], query: string): ShownGroup[] {
  const named = groups.filter(({ name }) => query === '' || name.toLowerCase() === query);
  if (named.length > 0) return named;
  // Values are shown with commas, so they may be sought with them.
  const digits = query.replace(/(?<=\d),(?=\d)/g, '');
  const matches = (item: ResultItem): boolean =>
    item.value.startsWith(digits) || itemName(item).toLowerCase().includes(query);
  return groups.map((group) => ({ ...group, items: group.items.filter(matches) })).filter(({ items }) => items.length);
}
