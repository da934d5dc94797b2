import type { FileOptions } from '@ssr/client';
import type { Algorithm, GroupOptions, Objective, Problem, ReadOptions } from '@ssr/contract';

export const RULE_OPTIONS = ['togetherColumn', 'spreadColumn', 'groupColumn'] as const;
export type RuleOption = (typeof RULE_OPTIONS)[number];

/** What has been filled in. Fields hold text as it was typed. */
export interface Draft {
  readonly text: string;
  /** Takes the place of `text`. */
  readonly file: File | null;
  readonly reading: ReadOptions;
  /** Null until one is chosen, since the default depends on the rest. So is `precision`. */
  readonly problem: Problem | null;
  readonly groups: string;
  readonly sizing: 'any' | 'equal' | 'given';
  readonly sizes: string;
  readonly shares: string;
  readonly objective: Objective;
  /** `quick`, one of the offered values of ε, or `custom`. */
  readonly precision: string | null;
  readonly customEpsilon: string;
  readonly algorithm: Algorithm;
  readonly timeLimit: string;
  readonly priority: string;
  readonly callbackUrl: string;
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
  problem: null,
  groups: '2',
  sizing: 'any',
  sizes: '',
  shares: '',
  objective: 'ratio',
  precision: null,
  customEpsilon: '0.01',
  algorithm: 'auto',
  timeLimit: '',
  priority: '',
  callbackUrl: '',
  name: '',
  defaultName: '',
};

/** Null until there is something to read. */
export function bodyOf({ file, text }: Draft): File | string | null {
  return file ?? (text.trim() === '' ? null : text);
}

/** The entries of a list as people type it: "2, 1, 1", "2:1:1" or "2 1 1". */
export function entriesOf(list: string): string[] {
  return list.split(/[\s,;:]+/).filter(Boolean);
}

/** Two groups with nothing more asked of them are the plain problem, whose answer has a heavy and a light side. */
export function isGrouped({ groups, sizing, shares, reading }: Draft): boolean {
  const hasRules = RULE_OPTIONS.some((option) => reading[option]);
  return Number(groups) !== 2 || sizing !== 'any' || entriesOf(shares).length > 0 || hasRules;
}

export function problemOf(draft: Draft): Problem {
  return draft.problem ?? (isGrouped(draft) ? 'partition' : 'ratio');
}

export function precisionOf(draft: Draft): string {
  return draft.precision ?? (isGrouped(draft) ? 'quick' : '1e-9');
}

/** For two equal shares the objectives agree, and where items may be left out there is only one. */
export function hasObjective(draft: Draft): boolean {
  return problemOf(draft) === 'partition' && (Number(draft.groups) > 2 || entriesOf(draft.shares).length > 0);
}

export function optionsOf(draft: Draft): FileOptions {
  const precision = precisionOf(draft);
  return {
    ...draft.reading,
    ...(isGrouped(draft) && groupOptionsOf(draft)),
    ...(precision === 'quick'
      ? { effort: 'quick' }
      : { epsilon: precision === 'custom' ? draft.customEpsilon.trim() : precision }),
    problem: draft.problem ?? undefined,
    algorithm: draft.algorithm,
    timeLimitSeconds: draft.timeLimit === '' ? undefined : Number(draft.timeLimit),
    priority: draft.priority === '' ? undefined : Number(draft.priority),
    callbackUrl: draft.callbackUrl.trim() || undefined,
    name: draft.name.trim() || draft.defaultName || undefined,
  };
}

function groupOptionsOf(draft: Draft): GroupOptions {
  const [sizes, shares] = [entriesOf(draft.sizes).map(Number), entriesOf(draft.shares)];
  return {
    groups: Number(draft.groups),
    sizes: { any: undefined, equal: 'equal' as const, given: sizes.length === 1 ? sizes[0] : sizes }[draft.sizing],
    shares: shares.length > 0 ? shares : undefined,
    objective: hasObjective(draft) ? draft.objective : undefined,
  };
}
