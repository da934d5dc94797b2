import type { Preview } from '@ssr/contract';
import type { VNode } from 'preact';
import type { Feed } from '../api/feed.js';
import { Amount, MeasureContext } from '../parts/amount.js';
import { Empty, Loading } from '../parts/empty.js';
import { Facts } from '../parts/facts.js';
import { Select } from '../parts/fields.js';
import { ItemTable } from '../parts/item-table.js';
import { Warnings } from '../parts/notice.js';
import { countText } from '../text/numbers.js';
import { bodyOf, type DraftProps } from './draft.js';
import { ReadingOptions, type Choose } from './reading-options.js';
import { ReadingQuestion } from './reading-question.js';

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
        {error && <ReadingQuestion error={error} choose={choose} />}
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
    <MeasureContext.Provider value={input}>
      <div class="row spread">
        <div role="status">
          <Facts
            facts={{
              Items: countText(input.count),
              Total: <Amount value={input.total} />,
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
    </MeasureContext.Provider>
  );
}
