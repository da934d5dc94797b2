import type { ItemRuleFields } from '@ssr/contract';
import type { Cell } from '../cell.js';
import type { ItemTable } from '../reading.js';
import { quoted } from '../wording.js';
import { itemError, placeOf, RULE_NAMES, type Places, type RuleCells, type RuleName } from './given-items.js';
import { checkLength } from './text-length.js';

/** A spreadsheet may write 2 as "2.0". Whether the group exists is for the solver to say. */
const GROUP_NUMBER = /^0*([1-9]\d{0,8})(?:[.,]0+)?$/;

function groupNumbers(cells: readonly Cell[], places: Places): Int32Array {
  return Int32Array.from(cells, (cell, position) => {
    if (cell === '') return 0;
    const match = GROUP_NUMBER.exec(String(cell));
    if (match) return Number(match[1]);
    const cause =
      `the group ${quoted(String(cell))} is not a whole number from 1. Give the number of the group that the item ` +
      'must be in, or leave it blank. To keep the items of one name in one group, use together.';
    throw itemError(places, position, cause);
  });
}

/** Numbers the distinct texts from 1, in the order in which they first occur. */
function numberedTexts(
  name: RuleName,
  cells: readonly Cell[],
  places: Places,
  warnings: string[],
): { ids: Int32Array; texts: string[] } {
  const known = new Map<string, number>();
  const ids = Int32Array.from(cells, (cell, position) => {
    if (cell === '') return 0;
    const text = String(cell).normalize('NFC');
    checkLength(text, `the ${name} text`, places, position);
    if (!known.has(text)) known.set(text, known.size + 1);
    return known.get(text) ?? 0;
  });
  for (const [text, id] of known) {
    const twin = [text.toLowerCase(), text.toUpperCase()].find((other) => other !== text && known.has(other));
    if (twin === undefined) continue;
    warnings.push(
      `${quoted(text)} (${placeOf(places, ids.indexOf(id))}) and ${quoted(twin)} differ in letter case, ` +
        `so they are two ${name} rules.`,
    );
    break;
  }
  return { ids, texts: [...known.keys()] };
}

/** The rules of the items that are left once totals and negatives are out. Nothing if no item has one. */
export function rulesOf(cells: RuleCells, places: Places, warnings: string[]): Pick<ItemTable, 'rules' | 'ruleTexts'> {
  const [group, together, spread] = RULE_NAMES.map((name) =>
    cells[name]?.some((cell) => cell !== '') ? cells[name] : undefined,
  );
  if (!group && !together && !spread) return {};
  const parties = together && numberedTexts('together', together, places, warnings);
  const kinds = spread && numberedTexts('spread', spread, places, warnings);
  return {
    rules: {
      group: group ? groupNumbers(group, places) : null,
      together: parties?.ids ?? null,
      spread: kinds?.ids ?? null,
    },
    ruleTexts: { together: parties?.texts ?? [], spread: kinds?.texts ?? [] },
  };
}

/** An item's rules, as a request would give them. */
export function rulesAt({ rules, ruleTexts }: ItemTable, position: number): ItemRuleFields {
  const item: ItemRuleFields = {};
  if (rules?.group?.[position]) item.group = rules.group[position];
  for (const name of ['together', 'spread'] as const) {
    const id = rules?.[name]?.[position];
    if (id) item[name] = ruleTexts?.[name][id - 1];
  }
  return item;
}
