import { LIMITS, OBJECTIVES, type Objective, type Problem } from '@ssr/contract';
import type { VNode } from 'preact';
import { Choices, Select, TextField, type Choice } from '../parts/fields.js';
import { OBJECTIVE_NAMES, PROBLEM_NAMES, problemText } from '../text/words.js';
import { entriesOf, hasObjective, problemOf, type Draft, type DraftProps } from './draft.js';

const SIZINGS: [Draft['sizing'], string][] = [
  ['any', 'Any number'],
  ['equal', 'Equally many'],
  ['given', 'Exactly…'],
];

const OBJECTIVE_HINTS: Record<Objective, string> = {
  ratio: 'For teams and packs.',
  largest: 'For work to finish soonest.',
  smallest: 'For the worst off.',
};

const OBJECTIVE_CHOICES = OBJECTIVES.map((value) => ({
  value,
  name: OBJECTIVE_NAMES[value],
  hint: OBJECTIVE_HINTS[value],
}));

export function GroupFields({ draft, edit }: DraftProps): VNode {
  const problems: Choice<Problem>[] = [
    {
      value: 'ratio',
      name: problemText({ problem: 'ratio', groups: Math.max(2, Number(draft.groups)) }),
      hint: 'Sums as close as can be. Items may be left out.',
    },
    { value: 'partition', name: PROBLEM_NAMES.partition, hint: 'Groups as even as can be. Every item is used.' },
  ];
  // A list with an entry for each group also says how many there are.
  const editList = (field: 'sizes' | 'shares', list: string): void => {
    const { length } = entriesOf(list);
    edit({ [field]: list, ...(length > 1 && { groups: String(length) }) });
  };

  return (
    <>
      <h2>Groups</h2>
      <div class="fields compact">
        <TextField
          label="How many groups?"
          required
          range={{ min: 2, max: LIMITS.groups, step: 1 }}
          value={draft.groups}
          onChange={(groups) => edit({ groups })}
        />
        <Select label="Items in each" options={SIZINGS} value={draft.sizing} onChange={(sizing) => edit({ sizing })} />
        <TextField
          label="Shares of the total"
          placeholder="Equal, or 2, 1, 1"
          value={draft.shares}
          onChange={(shares) => editList('shares', shares)}
        />
      </div>
      {draft.sizing === 'given' && (
        <TextField
          label="How many items? One number for all groups, or one for each"
          placeholder="5, or 5, 5, 4"
          required
          pattern="[\s,;:]*\d[\d\s,;:]*"
          title="Whole numbers, with commas between them."
          value={draft.sizes}
          onChange={(sizes) => editList('sizes', sizes)}
        />
      )}
      <Choices
        look="tiles"
        label="What do you want to find?"
        choices={problems}
        value={problemOf(draft)}
        onChange={(problem) => edit({ problem })}
      />
      {hasObjective(draft) && (
        <Choices
          look="lines"
          label="What matters most?"
          choices={OBJECTIVE_CHOICES}
          value={draft.objective}
          onChange={(objective) => edit({ objective })}
        />
      )}
    </>
  );
}
