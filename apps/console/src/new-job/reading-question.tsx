import { ApiError } from '@ssr/client';
import type { ChoiceDetail } from '@ssr/contract';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { ShortDecimal } from '../parts/decimal.js';
import { Notice } from '../parts/notice.js';
import { plural } from '../text/numbers.js';
import { choiceName, isReadOption, OPTION_NAMES, type Choose } from './reading-options.js';

/** The reader's refusal: a question, if an option would settle it. */
export function ReadingQuestion({ error, choose }: { error: Error; choose: Choose }): VNode {
  const { field = '', choices = [], choiceDetails = [] } = error instanceof ApiError ? error.problem : {};
  if (!isReadOption(field) || choices.length === 0) {
    return (
      <Notice tone="error" title="This could not be read">
        {error.message}
      </Notice>
    );
  }
  return (
    <Notice tone="info" title="One thing to settle">
      {/* The message's further lines list the same choices. */}
      <p>{choiceDetails.length > 0 ? error.message.split('\n')[0] : error.message}</p>
      <div class="row tight" role="group" aria-label={`Choices of ${OPTION_NAMES[field].toLowerCase()}`}>
        {choices.map((choice) => {
          const detail = choiceDetails.find((known) => known.choice === choice);
          const onChoose = (): void => choose(field, choice);
          return detail ? (
            <DetailedChoice key={choice} {...detail} onChoose={onChoose} />
          ) : (
            <button key={choice} type="button" class="small" onClick={onChoose}>
              {choiceName(field, choice)}
            </button>
          );
        })}
      </div>
    </Notice>
  );
}

function DetailedChoice(props: ChoiceDetail & { onChoose: () => void }): VNode {
  const { choice, number, firstValues, count, total, onChoose } = props;
  const id = useId();
  return (
    <button
      type="button"
      class="choice whole-line"
      aria-label={choice}
      aria-describedby={`${id}-values ${id}-total`}
      onClick={onChoose}
    >
      <span class="tag">{number}</span>
      <bdi>{choice}</bdi>
      <span id={`${id}-total`} class="figure">
        {total !== null && (
          <>
            <small>total</small> <ShortDecimal value={total} />
          </>
        )}
      </span>
      <small id={`${id}-values`}>{[...firstValues, ...(count !== firstValues.length ? ['…'] : [])].join(' · ')}</small>
      <small class="figure">{count > 0 && plural(count, 'value')}</small>
    </button>
  );
}
