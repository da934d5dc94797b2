import { isRecord } from '../cell.js';
import { RULE_NAMES } from '../items/given-items.js';
import type { ReadingOptions } from '../options.js';
import { ITEM_FIELDS } from '../read-items.js';
import { wantedRuleColumns } from '../table/rule-columns.js';
import { quoted, suggestion } from '../wording.js';

/* The records of a JSON file may be a request's items, whose fields have a meaning, or the rows of any table. */

function fieldsIn(rows: readonly unknown[]): string[] {
  const fields = new Set<string>();
  for (const row of rows) if (isRecord(row)) for (const field in row) fields.add(field);
  return [...fields];
}

/** Items with rules, exactly as the API takes them, and no option that treats their fields as columns. */
export function areRuledItems(rows: readonly unknown[], options: ReadingOptions): boolean {
  if ((options.column ?? options.labelColumn ?? wantedRuleColumns(options).at(0)) !== undefined) return false;
  const fields = fieldsIn(rows);
  return fields.every((field) => ITEM_FIELDS.includes(field)) && RULE_NAMES.some((rule) => fields.includes(rule));
}

/** A request's items keep their rules when they have further fields. Then a `group` of text is just a category. */
export function withRuleFields(rows: readonly unknown[], options: ReadingOptions): ReadingOptions {
  const fields = fieldsIn(rows);
  if (!fields.includes('value')) return options;
  const isCategory = rows.some((row) => isRecord(row) && typeof row.group === 'string' && /\D/.test(row.group));
  const rules = RULE_NAMES.filter((rule) => fields.includes(rule) && !(rule === 'group' && isCategory));
  return rules.reduce((all, rule) => ({ ...all, [`${rule}Column`]: all[`${rule}Column`] ?? rule }), options);
}

/** An answer that breaks a rule must not pass for one that keeps it. */
export function unreadRuleWarnings(fields: readonly string[], options: ReadingOptions): string[] {
  if (!fields.includes('value')) return [];
  const named = [options.column, options.labelColumn, ...wantedRuleColumns(options)];
  return RULE_NAMES.flatMap((rule) => {
    const field = fields.find((each) => !named.includes(each) && suggestion(each, [rule]) !== '');
    if (field === undefined || options[`${rule}Column`] !== undefined) return [];
    return `The field ${quoted(field)} was not read as a rule. If it is one, set ${rule}Column to it.`;
  });
}
