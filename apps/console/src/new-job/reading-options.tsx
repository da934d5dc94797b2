import type { ReadOptions } from '@ssr/contract';
import type { VNode } from 'preact';
import { Select, TextField } from '../parts/fields.js';

export type ReadOption = keyof ReadOptions;

/** An empty choice leaves the option to be detected. */
export type Choose = (option: ReadOption, choice: string) => void;

export const OPTION_NAMES: Record<ReadOption, string> = {
  sheet: 'Sheet',
  column: 'Value column',
  labelColumn: 'Label column',
  decimal: 'Decimal mark',
  negatives: 'Negative values',
};

export const CHOICE_NAMES: Partial<Record<ReadOption, Map<string, string>>> = {
  decimal: new Map([
    ['', 'Detect'],
    ['point', 'Point, as in 1,234.5'],
    ['comma', 'Comma, as in 1.234,5'],
  ]),
  negatives: new Map([
    ['', 'Ask me'],
    ['skip', 'Leave them out'],
    ['absolute', 'Drop their sign'],
  ]),
};

export function isReadOption(field: string): field is ReadOption {
  return Object.hasOwn(OPTION_NAMES, field);
}

/** Every option of the reader, for the files that it gets wrong and the choices that one regrets. */
export function ReadingOptions({ reading, choose }: { reading: ReadOptions; choose: Choose }): VNode {
  const setCount = Object.values(reading).filter(Boolean).length;
  return (
    <details>
      <summary>Read it another way{setCount > 0 && <span class="muted"> · {setCount} set</span>}</summary>
      <div class="fields">
        {(Object.keys(OPTION_NAMES) as ReadOption[]).map((option) => {
          const names = CHOICE_NAMES[option];
          const field = {
            label: OPTION_NAMES[option],
            value: reading[option] ?? '',
            onChange: (choice: string) => choose(option, choice),
          };
          return names ? (
            <Select key={option} {...field} options={[...names]} />
          ) : (
            <TextField key={option} {...field} placeholder="Name or number" />
          );
        })}
      </div>
    </details>
  );
}
