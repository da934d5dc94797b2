import { ApiError, type InputSummary, type Preview, type ReadOptions } from '@ssr/client';
import type { VNode } from 'preact';
import type { Feed } from '../api/feed.js';
import { Decimal } from '../parts/decimal.js';
import { Empty, Loading } from '../parts/empty.js';
import { Facts } from '../parts/facts.js';
import { Select } from '../parts/fields.js';
import { ItemTable } from '../parts/item-table.js';
import { Notice, Warnings } from '../parts/notice.js';
import { countText } from '../text/numbers.js';
import { bodyOf, type DraftProps } from './draft.js';

const ITEMS_SHOWN = 5;

const OPTION_NAMES: Record<keyof ReadOptions, string> = {
  sheet: 'Sheet',
  column: 'Values from',
  labelColumn: 'Labels from',
  decimal: 'Decimal mark',
  negatives: 'Negative values',
};

const FIXED_CHOICES: Partial<Record<keyof ReadOptions, Record<string, string>>> = {
  decimal: { point: 'Point, as in 1,234.5', comma: 'Comma, as in 1.234,5' },
  negatives: { skip: 'Leave them out', absolute: 'Drop their sign' },
};

export function ReadingPanel({ draft, edit, preview }: DraftProps & { preview: Feed<Preview> }): VNode {
  if (bodyOf(draft) === null) {
    return <Empty title="Nothing to read yet">Paste numbers, drop a file or pick an example.</Empty>;
  }
  const { value, error, isLoading } = preview;
  const choose = (option: keyof ReadOptions, choice: string): void => {
    // Another sheet has other columns.
    const kept = option === 'sheet' ? {} : draft.reading;
    edit({ reading: { ...kept, [option]: choice || undefined } });
  };
  const canReset = Object.values(draft.reading).some(Boolean);

  if (error) {
    return (
      <>
        <Refusal error={error} choose={choose} />
        {canReset && (
          <button type="button" class="small start" onClick={() => edit({ reading: {} })}>
            Undo my choices
          </button>
        )}
      </>
    );
  }
  if (!value) return <Loading what="the items" />;

  const { input, items, warnings } = value;
  return (
    <div class="stack" aria-busy={isLoading}>
      <div role="status">
        <Facts facts={{ Items: countText(input.count), Total: <Decimal value={input.total} /> }} />
      </div>
      <ReadingOptions input={input} reading={draft.reading} choose={choose} />
      <Warnings warnings={warnings} />
      <div>
        <ItemTable name="First items" items={items.slice(0, ITEMS_SHOWN)} />
        {input.count > ITEMS_SHOWN && <p class="muted small more">and {countText(input.count - ITEMS_SHOWN)} more</p>}
      </div>
    </div>
  );
}

type Choose = (option: keyof ReadOptions, choice: string) => void;

function Refusal({ error, choose }: { error: Error; choose: Choose }): VNode {
  const { field = '', choices = [] } = error instanceof ApiError ? error.problem : {};
  if (!isReadOption(field) || choices.length === 0) {
    return (
      <Notice tone="error" title="This could not be read">
        {error.message}
      </Notice>
    );
  }
  return (
    <Notice tone="info" title="One thing to settle">
      <p>{error.message}</p>
      <div class="row tight" role="group" aria-label={OPTION_NAMES[field]}>
        {choices.map((choice) => (
          <button key={choice} type="button" class="small" onClick={() => choose(field, choice)}>
            {FIXED_CHOICES[field]?.[choice] ?? choice}
          </button>
        ))}
      </div>
    </Notice>
  );
}

function isReadOption(field: string): field is keyof ReadOptions {
  return Object.hasOwn(OPTION_NAMES, field);
}

interface ReadingOptionsProps {
  input: InputSummary;
  reading: ReadOptions;
  choose: Choose;
}

/** Offers what the file leaves open, and what has been settled by hand. */
function ReadingOptions({ input, reading, choose }: ReadingOptionsProps): VNode {
  const select = (option: keyof ReadOptions, inUse: string | undefined, others: string[] = []): VNode | null => {
    const value = reading[option] ?? inUse ?? '';
    const choices = new Set([...others, value]);
    if (choices.size < 2) return null;
    return (
      <Select
        label={OPTION_NAMES[option]}
        value={value}
        options={[...choices].map((choice) => [choice, FIXED_CHOICES[option]?.[choice] ?? (choice || 'None')])}
        onChange={(choice) => choose(option, choice)}
      />
    );
  };
  const settled = (option: 'decimal' | 'negatives'): VNode | null =>
    reading[option] ? select(option, undefined, Object.keys(FIXED_CHOICES[option] ?? {})) : null;

  return (
    <div class="fields">
      {select('sheet', input.sheet, input.sheets)}
      {select('column', input.column, input.columns)}
      {(input.columns?.length ?? 0) > 1 && select('labelColumn', input.labelColumn, input.columns)}
      {settled('decimal')}
      {settled('negatives')}
    </div>
  );
}
