import {
  ALGORITHMS,
  EFFORTS,
  fieldsOf,
  GROUP_OPTIONS,
  LIMITS,
  PROBLEMS,
  READ_OPTIONS,
  RULE_COLUMN_FIELDS,
  SOLVE_OPTIONS,
  type ReadOptions,
  type SolveOptions,
} from '@ssr/contract';
import { fraction, type AlgorithmName, type Fraction, type Goal } from '@ssr/solver';
import { groupingOf } from './grouping.js';
import { InputError } from './input-error.js';
import { parsePlain } from './items/number-text.js';
import { choiceOf, isGiven, nameOf, numberText, refusal, type RawOptions } from './option-values.js';
import { counted, quoted, suggestion } from './wording.js';

const READ_FIELDS = fieldsOf(READ_OPTIONS);
const GROUP_FIELDS = fieldsOf(GROUP_OPTIONS);
const OPTION_FIELDS = [...fieldsOf(SOLVE_OPTIONS), ...GROUP_FIELDS, ...READ_FIELDS];

/** What a reader needs to know. The problem and the grouping decide whether zeros are left out. */
export interface ReadingOptions extends ReadOptions, Pick<SolveOptions, 'problem'> {
  /** Set if an option asks for groups. */
  readonly isGrouped?: true;
}

export interface FileOptions extends ReadingOptions {
  /** The name and the content type only break ties: the content decides. */
  readonly fileName?: string;
  readonly contentType?: string;
}

export interface Settings {
  readonly goal: Goal;
  /** ε as it was written, or its default. */
  readonly epsilon: string;
  readonly timeLimitSeconds: number | null;
  /** For `readItems` and `readFile`. */
  readonly read: ReadingOptions;
}

function epsilonOf(value: unknown, algorithm: AlgorithmName): Fraction {
  const text = numberText(value);
  const decimal = parsePlain(text);
  if (!decimal || decimal.negative || decimal.digits.length + decimal.exponent > 0) {
    throw refusal('epsilon', 'a number from 0 up to but not including 1, such as 0.01 or 1e-9', value);
  }
  const limit = LIMITS.digitsPerValue;
  if (-decimal.exponent > limit || text.length > limit + '0.'.length) {
    const message = `epsilon has more decimal places than the limit of ${counted(limit)}. For the optimum, set it to 0.`;
    throw new InputError(message, { field: 'epsilon', limit });
  }
  if (decimal.digits === '' && algorithm !== 'auto') {
    const message = `epsilon must be above 0 for ${algorithm}. Only algorithm=auto proves the optimum.`;
    throw new InputError(message, { field: 'epsilon' });
  }
  return fraction(BigInt(decimal.digits), 10n ** BigInt(-decimal.exponent));
}

/** A time limit from a request, a flag or a query. Null when there is none. */
export function timeLimitOf(value: unknown): number | null {
  if (!isGiven(value)) return null;
  const text = numberText(value);
  const seconds = parsePlain(text) ? Number(text) : NaN;
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw refusal('timeLimitSeconds', 'a number of seconds above 0', value);
}

export function readingOptionsOf(raw: RawOptions): ReadingOptions {
  const problem = choiceOf(raw, 'problem', PROBLEMS);
  const read = READ_FIELDS.map((field) => {
    const choices = READ_OPTIONS[field].schema.enum;
    return [field, choices ? choiceOf(raw, field, choices) : nameOf(raw, field)];
  });
  const isGrouped = [...GROUP_FIELDS, ...RULE_COLUMN_FIELDS].some((field) => isGiven(raw[field]));
  return { problem, ...(isGrouped && { isGrouped }), ...(Object.fromEntries(read) as ReadOptions) };
}

/**
 * The rules for options, for every way in. Numbers may be given as text; null and undefined mean the default.
 * @param ownFields Further fields that the caller checks itself, such as `priority`. Any other is refused.
 * @param hasRules Whether an item has a rule, which `checkRequest` knows.
 */
export function checkOptions(fields: object, ownFields: readonly string[] = [], hasRules = false): Settings {
  const known = [...OPTION_FIELDS, ...ownFields];
  for (const [field, value] of Object.entries(fields)) {
    if (value === undefined || known.includes(field)) continue;
    const advice =
      suggestion(field, [...known, 'items']) || ` The options are ${known.join(', ')}. The values go in items.`;
    throw new InputError(`Unknown field ${quoted(field)}.${advice}`, { field: field.slice(0, LIMITS.nameCharacters) });
  }
  const raw: RawOptions = fields;
  const read = readingOptionsOf(raw);
  const algorithm = choiceOf(raw, 'algorithm', ALGORITHMS) ?? 'auto';
  const epsilon = raw.epsilon ?? (algorithm === 'auto' ? '1e-9' : '1e-3');
  const goal = { problem: read.problem ?? 'ratio', algorithm, epsilon: epsilonOf(epsilon, algorithm) };
  const effort = choiceOf(raw, 'effort', EFFORTS);
  return {
    goal: {
      ...goal,
      ...((hasRules || read.isGrouped) && groupedGoal(raw, read, algorithm)),
      ...(effort && { effort }),
    },
    epsilon: numberText(epsilon),
    timeLimitSeconds: timeLimitOf(raw.timeLimitSeconds),
    read,
  };
}

/** The groups, and the defaults that they change. */
function groupedGoal(
  raw: RawOptions,
  { problem = 'partition' }: ReadingOptions,
  algorithm: AlgorithmName,
): Pick<Goal, 'problem' | 'grouping' | 'effort'> {
  const grouping = groupingOf(raw);
  if (algorithm !== 'auto') {
    const message = `algorithm is ${algorithm}, but the paper's algorithms take no groups, sizes, shares, objective or rules. Use auto.`;
    throw new InputError(message, { field: 'algorithm', choices: ['auto'] });
  }
  if (problem === 'ratio' && grouping.objective !== 'ratio') {
    const message = `objective is ${grouping.objective}, but where problem is ratio, items may be left out, and the objective must be ratio too.`;
    throw new InputError(message, { field: 'objective', choices: ['ratio'] });
  }
  return { problem, grouping, effort: isGiven(raw.epsilon) || isGiven(raw.timeLimitSeconds) ? 'proof' : 'quick' };
}
