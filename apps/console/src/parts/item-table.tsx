import type { ItemRuleFields, ResultItem } from '@ssr/contract';
import type { VNode } from 'preact';
import { alignedText, scaleOf, unitsOf } from '../text/decimals.js';
import { itemName } from '../text/words.js';
import { Amount } from './amount.js';

interface ItemTableProps {
  name: string;
  items: (ResultItem & ItemRuleFields)[];
  /** The decimal places to show, where several tables are to agree. */
  scale?: number;
}

export function ItemTable({ name, items, scale = scaleOf(items) }: ItemTableProps): VNode {
  const hasLines = items.some(({ line }) => line !== undefined);
  return (
    <table class="items" aria-label={name}>
      <thead>
        <tr>
          {hasLines && <th class="line">Line</th>}
          <th>Item</th>
          <th class="figure">Value</th>
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={item.index}>
            {hasLines && <td class="line muted">{item.line}</td>}
            <td>
              <bdi>{itemName(item)}</bdi>
              {rulesOf(item).map((rule) => (
                <small key={rule} class="tag">
                  {rule}
                </small>
              ))}
            </td>
            <td class="figure">
              <Amount value={alignedText(unitsOf(item.value, scale), scale)} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function rulesOf({ group, together, spread }: ItemRuleFields): string[] {
  const rules = [group && `in group ${group}`, together && `with ${together}`, spread && `spread: ${spread}`];
  return rules.filter((rule) => typeof rule === 'string');
}
