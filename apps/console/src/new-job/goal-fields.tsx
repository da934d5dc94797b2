import type { Algorithm } from '@ssr/contract';
import type { VNode } from 'preact';
import { Choices, Select, TextField, type Choice } from '../parts/fields.js';
import { ALGORITHM_NAMES } from '../text/words.js';
import { precisionOf, type DraftProps } from './draft.js';

const ROUGH = '1e-3';

const PRECISIONS: Choice<string>[] = [
  { value: 'quick', name: 'Quick', hint: 'About two seconds. The same on every run.' },
  { value: ROUGH, name: 'Close', hint: 'Within 0.1% of the best.' },
  { value: '1e-9', name: 'Very close', hint: 'Within a billionth of the best.' },
  { value: '0', name: 'The very best', hint: 'Proved optimal. May take long.' },
  { value: 'custom', name: 'Custom', hint: 'Within a margin that you set.' },
];

export function GoalFields({ draft, edit }: DraftProps): VNode {
  // The paper's algorithms prove no optimum, and their cost grows quickly as ε shrinks.
  const chooseAlgorithm = (algorithm: Algorithm): void =>
    edit(algorithm === 'auto' || draft.precision === 'custom' ? { algorithm } : { algorithm, precision: ROUGH });
  const precisions = PRECISIONS.map((choice) => ({
    ...choice,
    isDisabled: choice.value === '0' && draft.algorithm !== 'auto',
  }));

  return (
    <>
      <Choices
        look="lines"
        label="How good must the answer be?"
        choices={precisions}
        value={precisionOf(draft)}
        onChange={(precision) => edit({ precision })}
      />
      {draft.precision === 'custom' && (
        <TextField
          label="Tolerance ε, from 0 to below 1 (0.01 is 1%)"
          required
          value={draft.customEpsilon}
          onChange={(customEpsilon) => edit({ customEpsilon })}
        />
      )}
      <details>
        <summary>
          More options{draft.timeLimit && <span class="muted"> · stops after {draft.timeLimit} s</span>}
        </summary>
        <div class="fields">
          <TextField
            label="Name"
            placeholder={draft.defaultName}
            value={draft.name}
            onChange={(name) => edit({ name })}
          />
          <TextField
            label="Time limit in seconds"
            placeholder="None"
            range={{ min: 0, step: 'any' }}
            value={draft.timeLimit}
            onChange={(timeLimit) => edit({ timeLimit })}
          />
          <TextField
            label="Priority (higher runs sooner)"
            placeholder="0"
            range={{ min: -100, max: 100, step: 1 }}
            value={draft.priority}
            onChange={(priority) => edit({ priority })}
          />
          <Select
            label="Algorithm"
            options={Object.entries(ALGORITHM_NAMES) as [Algorithm, string][]}
            value={draft.algorithm}
            onChange={chooseAlgorithm}
          />
          <TextField
            label="Callback URL, told when the job ends"
            placeholder="None"
            value={draft.callbackUrl}
            onChange={(callbackUrl) => edit({ callbackUrl })}
          />
        </div>
      </details>
    </>
  );
}
