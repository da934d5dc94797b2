import type { ResultItem } from '@ssr/contract';
import type { VNode } from 'preact';
import { alignedText, scaleOf, unitsOf } from '../text/decimals.js';
import { itemName } from '../text/words.js';
import { Decimal } from './decimal.js';

export function ItemTable({ name, items }: { name: string; items: ResultItem[] }): VNode {
  const hasLines = items.some(({ line }) => line !== undefined);
  const scale = scaleOf(items);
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
            </td>
            <td class="figure">
              <Decimal value={alignedText(unitsOf(item.value, scale), scale)} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
