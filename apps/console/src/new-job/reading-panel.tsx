import { ApiError } from '@ssr/client';
import type { Preview } from '@ssr/contract';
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
import { CHOICE_NAMES, isReadOption, OPTION_NAMES, ReadingOptions, type Choose } from './reading-options.js';

const ITEMS_SHOWN = 5;

export function ReadingPanel({ draft, edit, preview }: DraftProps & { preview: Feed<Preview> }): VNode {
  if (bodyOf(draft) === null) {
    return <Empty title="Nothing to read yet">Paste numbers, drop a file or pick an example.</Empty>;
  }
  const { value, error, isLoading } = preview;
  const choose: Choose = (option, choice) => {
    // Another sheet has other columns.
    const kept = option === 'sheet' ? {} : draft.reading;
    edit({ reading: { ...kept, [option]: choice || undefined } });
  };
  return (
    <>
      <div class="stack" aria-busy={isLoading}>
        {error && <Refusal error={error} choose={choose} />}
        {!error && (value ? <Summary preview={value} choose={choose} /> : <Loading what="the items" />)}
      </div>
      <ReadingOptions reading={draft.reading} choose={choose} />
    </>
  );
}

function Summary({ preview: { input, items, warnings }, choose }: { preview: Preview; choose: Choose }): VNode {
  const picker = (option: 'sheet' | 'column', label: string, choices: string[] = []): VNode | false =>
    choices.length > 1 && (
      <Select
        label={label}
        value={input[option] ?? ''}
        options={choices.map((choice) => [choice, choice])}
        onChange={(choice) => choose(option, choice)}
      />
    );
  const columnPicker = picker('column', 'Values from', input.columns);
  return (
    <>
      <div class="row spread">
        <div role="status">
          <Facts
            facts={{
              Items: countText(input.count),
              Total: <Decimal value={input.total} />,
              Column: columnPicker ? null : (input.column ?? null),
            }}
          />
        </div>
        {picker('sheet', 'From sheet', input.sheets)}
        {columnPicker}
      </div>
      <Warnings warnings={warnings} />
      <div>
        <ItemTable name="First items" items={items.slice(0, ITEMS_SHOWN)} />
        {input.count > ITEMS_SHOWN && <p class="muted small more">and {countText(input.count - ITEMS_SHOWN)} more</p>}
      </div>
    </>
  );
}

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
      <div class="row tight" role="group" aria-label={`Choices of ${OPTION_NAMES[field].toLowerCase()}`}>
        {choices.map((choice) => (
          <button key={choice} type="button" class="small" onClick={() => choose(field, choice)}>
            {CHOICE_NAMES[field]?.get(choice) ?? choice}
          </button>
        ))}
      </div>
    </Notice>
  );
}
