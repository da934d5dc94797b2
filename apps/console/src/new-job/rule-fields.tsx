import type { VNode } from 'preact';
import { Select } from '../parts/fields.js';
import { RULE_OPTIONS, type DraftProps, type RuleOption } from './draft.js';
import { OPTION_NAMES } from './reading-options.js';

const HINTS: Record<RuleOption, string> = {
  togetherColumn: 'As a party of friends.',
  spreadColumn: 'As goalkeepers are.',
  groupColumn: 'Its number, from 1.',
};

/** `columns` are those of the file that could hold a rule. */
export function RuleFields({ draft: { reading }, edit, columns }: DraftProps & { columns: string[] }): VNode {
  const isOffered = columns.length > 0 || RULE_OPTIONS.some((option) => reading[option]);
  return (
    <fieldset class="rules">
      <legend>Which columns hold rules?</legend>
      {isOffered ? (
        <div class="fields compact">
          {RULE_OPTIONS.map((option) => {
            const value = reading[option] ?? '';
            // A column that the file no longer has is still listed, so that it can be taken back.
            const names = [...new Set(['', ...columns, value])];
            return (
              <Select
                key={option}
                label={OPTION_NAMES[option]}
                hint={HINTS[option]}
                options={names.map((name) => [name, name || 'None'])}
                value={value}
                onChange={(name) => edit({ reading: { ...reading, [option]: name || undefined } })}
              />
            );
          })}
        </div>
      ) : (
        <p class="muted small">
          With further columns in your table, items can be kept together, spread evenly, or pinned to a group.
        </p>
      )}
    </fieldset>
  );
}
