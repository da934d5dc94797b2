import type { FileOptions } from '@ssr/client';
import type { Algorithm, Problem, ReadOptions } from '@ssr/contract';

/** What has been filled in. Fields hold text as it was typed. */
export interface Draft {
  readonly text: string;
  /** Takes the place of `text`. */
  readonly file: File | null;
  readonly reading: ReadOptions;
  readonly problem: Problem;
  /** One of the offered values of ε, or `custom`. */
  readonly precision: string;
  readonly customEpsilon: string;
  readonly algorithm: Algorithm;
  readonly timeLimit: string;
  readonly priority: string;
  readonly name: string;
  /** The name of a job that is given none: that of its file or example. */
  readonly defaultName: string;
}

export interface DraftProps {
  readonly draft: Draft;
  readonly edit: (changes: Partial<Draft>) => void;
}

export const EMPTY_DRAFT: Draft = {
  text: '',
  file: null,
  reading: {},
  problem: 'ratio',
  precision: '1e-9',
  customEpsilon: '0.01',
  algorithm: 'auto',
  timeLimit: '',
  priority: '',
  name: '',
  defaultName: '',
};

/** Null until there is something to read. */
export function bodyOf({ file, text }: Draft): File | string | null {
  return file ?? (text.trim() === '' ? null : text);
}

export function optionsOf(draft: Draft): FileOptions {
  return {
    ...draft.reading,
    problem: draft.problem,
    epsilon: draft.precision === 'custom' ? draft.customEpsilon.trim() : draft.precision,
    algorithm: draft.algorithm,
    timeLimitSeconds: draft.timeLimit === '' ? undefined : Number(draft.timeLimit),
    priority: draft.priority === '' ? undefined : Number(draft.priority),
    name: draft.name.trim() || draft.defaultName || undefined,
  };
}
