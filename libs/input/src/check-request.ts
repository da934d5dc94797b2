import { LIMITS, QUEUE_FIELDS } from '@ssr/contract';
import { findConflict, type Naming } from '@ssr/solver';
import { InputError } from './input-error.js';
import { placeOf } from './items/given-items.js';
import { rulesAt } from './items/item-rules.js';
import { isGiven, numberText, type RawOptions } from './option-values.js';
import { checkOptions, type Settings } from './options.js';
import type { ItemTable } from './reading.js';
import { quoted } from './wording.js';

/**
 * The settings of a request whose items have been read. Only now is it known whether an item's rule makes it grouped,
 * and whether the items can keep the rules at all. The queue's options are left to the caller.
 */
export function checkRequest(fields: object, table: ItemTable): Settings {
  const settings = checkOptions(fields, QUEUE_FIELDS, table.rules !== undefined);
  const conflict = findConflict(table.values, settings.goal, table.rules, namingOf(table));
  if (!conflict) return settings;
  const advice = conflict.field === 'sizes' ? groupCountAdvice(fields, table.values.length) : '';
  throw new InputError(conflict.message + advice, { field: conflict.field });
}

/** One who asks for packs of 14 may not know that there are two groups by default. */
function groupCountAdvice({ groups, shares, sizes }: RawOptions, itemCount: number): string {
  const count = Math.floor(itemCount / Number(numberText(sizes)));
  const isWanted = !isGiven(groups) && !isGiven(shares) && count > 2 && count <= LIMITS.groups;
  return isWanted ? ` There are 2 groups by default: set groups to ${count} for as many as the items fill.` : '';
}

function namingOf(table: ItemTable): Naming {
  return {
    item(position) {
      const label = table.labels?.[position];
      return label ? `${quoted(label)} (${placeOf(table, position)})` : placeOf(table, position);
    },
    text: (rule, position) => quoted(rulesAt(table, position)[rule] ?? ''),
  };
}
