import { DELIMITERS, fieldsOf, READ_OPTIONS, type ReadOptions } from '@ssr/contract';
import type { VNode } from 'preact';
import { Select, TextField } from '../parts/fields.js';
import { RULE_OPTIONS } from './draft.js';

export type ReadOption = keyof ReadOptions;

/** An empty choice leaves the option to be detected. */
export type Choose = (option: ReadOption, choice: string) => void;

export const OPTION_NAMES: Record<ReadOption, string> = {
  sheet: 'Sheet',
  column: 'Value column',
  labelColumn: 'Label column',
  togetherColumn: 'Keep together by',
  spreadColumn: 'Spread out by',
  groupColumn: 'Pin to a group by',
  per: 'An item of a test report',
  delimiter: 'Between columns',
  encoding: 'Text encoding',
  decimal: 'Decimal mark',
  negatives: 'Negative values',
};

const CHOICE_NAMES: Partial<Record<ReadOption, Map<string, string>>> = {
  per: new Map([
    ['', 'Each test'],
    ['class', 'Each class'],
    ['file', 'Each file'],
    ['suite', 'Each suite'],
  ]),
  delimiter: new Map(DELIMITERS.map((name) => [name, `A ${name}`])),
  decimal: new Map([
    ['point', 'Point, as in 1,234.5'],
    ['comma', 'Comma, as in 1.234,5'],
  ]),
  negatives: new Map([
    ['', 'Ask me'],
    ['skip', 'Leave them out'],
    ['absolute', 'Drop their sign'],
  ]),
};

/** The rules' columns are asked for beside the groups. */
const OFFERED = fieldsOf(READ_OPTIONS).filter((option) => !RULE_OPTIONS.some((rule) => rule === option));

export function isReadOption(field: string): field is ReadOption {
  return Object.hasOwn(OPTION_NAMES, field);
}

export function choiceName(option: ReadOption, choice: string): string {
  return CHOICE_NAMES[option]?.get(choice) ?? (choice || 'Detect');
}

function optionsOf(option: ReadOption, choices: readonly string[]): [choice: string, name: string][] {
  // A test is what the empty choice means.
  const listed = ['', ...choices.filter((choice) => option !== 'per' || choice !== 'test')];
  return listed.map((choice) => [choice, choiceName(option, choice)]);
}

/** The reader's options, for the files that it gets wrong and the choices that one regrets. */
export function ReadingOptions({ reading, choose }: { reading: ReadOptions; choose: Choose }): VNode {
  const setCount = OFFERED.filter((option) => reading[option]).length;
  return (
    <details>
      <summary>Read it another way{setCount > 0 && <span class="muted"> · {setCount} set</span>}</summary>
      <div class="fields">
        {OFFERED.map((option) => {
          const choices = READ_OPTIONS[option].schema.enum;
          const field = {
            label: OPTION_NAMES[option],
            value: reading[option] ?? '',
            onChange: (choice: string) => choose(option, choice),
          };
          return choices ? (
            <Select key={option} {...field} options={optionsOf(option, choices)} />
          ) : (
            <TextField
              key={option}
              {...field}
              placeholder={option === 'encoding' ? 'Detect, or such as gbk' : 'Name or number'}
            />
          );
        })}
      </div>
    </details>
  );
}
