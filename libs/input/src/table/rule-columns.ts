import { RULE_NAMES, type RuleName } from '../items/given-items.js';
import type { ReadingOptions } from '../options.js';
import { columnNamed } from './choose-by-name.js';

/** The names or numbers that the options give for rule columns. */
export function wantedRuleColumns(options: ReadingOptions): string[] {
  return RULE_NAMES.flatMap((rule) => options[`${rule}Column`] ?? []);
}

export function ruleColumns<Column extends { readonly name: string }>(
  columns: readonly Column[],
  options: ReadingOptions,
): [RuleName, Column][] {
  return RULE_NAMES.flatMap((rule): [RuleName, Column][] => {
    const column = columnNamed(columns, options, `${rule}Column`);
    return column ? [[rule, column]] : [];
  });
}
