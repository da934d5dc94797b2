import type { ReferenceObject, SchemaObject } from '@nestjs/swagger';
import type * as wire from '@ssr/contract';
import { ALGORITHMS, CALLBACK_STATUSES, EFFORTS, GUARANTEES, JOB_STATUSES, OBJECTIVES, PROBLEMS } from '@ssr/contract';

type Schema = SchemaObject | ReferenceObject;
type OptionalKey<Shape> = { [Key in keyof Shape]-?: undefined extends Shape[Key] ? Key : never }[keyof Shape];

export interface Health {
  status: 'ok';
}

/** Does not compile unless it lists exactly the required and the optional fields of the wire type. */
function object<Shape>(
  required: Record<Exclude<keyof Shape, OptionalKey<Shape>>, Schema>,
  ...[optional]: [OptionalKey<Shape>] extends [never] ? [] : [Record<OptionalKey<Shape>, Schema>]
): SchemaObject {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

export const ref = (name: string): ReferenceObject => ({ $ref: `#/components/schemas/${name}` });
const list = (items: Schema): SchemaObject => ({ type: 'array', items });
const orNull = (schema: Schema): SchemaObject => ({ anyOf: [schema, { type: 'null' }] });
const choice = (values: readonly string[]): SchemaObject => ({ type: 'string', enum: [...values] });
const noted = (schema: SchemaObject, description: string): SchemaObject => ({ ...schema, description });

const text: SchemaObject = { type: 'string' };
const count: SchemaObject = { type: 'integer', minimum: 0 };
const seconds: SchemaObject = { type: 'number', minimum: 0 };
const decimal: SchemaObject = { type: 'string', pattern: '^\\d+(\\.\\d+)?$' };
const time: SchemaObject = { type: 'string', format: 'date-time' };
const items = list(ref('ResultItem'));

const measure: Record<keyof wire.Measure, Schema> = {
  unit: noted(text, 'The unit that the file writes its values in. `s` for durations and test reports.'),
  isDuration: noted({ type: 'boolean' }, 'The values are seconds that were written as durations.'),
};
const resultItem = { index: noted(count, 'Counts the items as given, from 0.'), value: decimal };
const itemNotes = { label: text, line: noted(count, 'The line or row of the file, from 1.') };
const sideSummary = object<wire.SideSummary>({ sum: decimal, count });
const objective = object<wire.ObjectiveValue>({
  name: choice(OBJECTIVES),
  value: noted(decimal, 'The ratio, the greatest load or the least load.'),
  bound: noted(decimal, 'No answer is better. Rounded down, or for `smallest` up.'),
});
const groups = (group: Schema): SchemaObject => noted(list(group), "In the request's order.");

type UngroupedResult = Omit<wire.Result, 'groups' | 'objective'>;

const figures = (side: SchemaObject): Record<Exclude<keyof UngroupedResult, keyof wire.Measure>, Schema> => ({
  ratio: noted(decimal, 'Heavy load over light load, with at least six significant digits of ratio − 1.'),
  guarantee: noted(
    choice(GUARANTEES),
    'What is proved of the objective: that no answer is better, that it is within a factor 1 + ε of the best, or neither.',
  ),
  lowerBound: noted(decimal, 'No answer has a lower ratio. Rounded down.'),
  difference: noted(decimal, 'Between the sums of `heavy` and `light`, without a sign.'),
  heavy: noted(side, 'The side or group of greatest load.'),
  light: noted(side, 'That of least load.'),
});

/** The shapes of all responses. */
export const SCHEMAS = {
  ResultItem: object<wire.ResultItem>(resultItem, itemNotes),
  Result: object<UngroupedResult>(figures(object<wire.Side>({ sum: decimal, count, items })), measure),
  GroupedResult: object<wire.GroupedResult>(
    {
      ...figures(sideSummary),
      groups: groups(object<wire.Group>({ sum: decimal, count, share: decimal, items })),
      objective,
    },
    measure,
  ),
  WholeResult: { oneOf: [ref('Result'), ref('GroupedResult')] },
  BriefResult: noted(
    object<wire.BriefResult>(figures(object<wire.BriefResult['heavy']>({ sum: decimal, count }, { items })), {
      groups: groups(object<wire.Group<wire.BriefResult['heavy']>>({ sum: decimal, count, share: decimal }, { items })),
      objective,
      ...measure,
    }),
    'A result that omits its lists past 1,000 chosen items. Only a grouped request has `groups` and `objective`.',
  ),
  InputSummary: object<wire.InputSummary>(
    { format: noted(text, '`items` for a request, and otherwise the kind of file.'), count, total: decimal },
    {
      column: text,
      labelColumn: text,
      groupColumn: text,
      togetherColumn: text,
      spreadColumn: text,
      sheet: text,
      columns: list(text),
      sheets: list(text),
      ...measure,
    },
  ),
  Preview: object<wire.Preview>(
    {
      input: ref('InputSummary'),
      items: noted(
        list(
          object<wire.Preview['items'][number]>(resultItem, {
            ...itemNotes,
            group: count,
            together: text,
            spread: text,
          }),
        ),
        'The first few.',
      ),
      warnings: list(text),
    },
    { columnNames: noted(list(text), 'Every column of a table, as the options name them.') },
  ),
  Job: object<wire.Job>(
    {
      id: text,
      name: orNull(text),
      status: choice(JOB_STATUSES),
      problem: choice(PROBLEMS),
      algorithm: choice(ALGORITHMS),
      epsilon: text,
      timeLimitSeconds: orNull(seconds),
      priority: { type: 'integer' },
      input: ref('InputSummary'),
      createdAt: time,
      startedAt: orNull(time),
      finishedAt: orNull(time),
      runningSeconds: noted(
        seconds,
        'Time with the status running, waits for a thread included. The time limit is on this clock.',
      ),
      progress: object<wire.Progress>({
        fraction: { type: 'number', minimum: 0, maximum: 1 },
        subjobsDone: count,
        subjobsTotal: noted(count, 'Those planned so far. It stops at 2⁵³ − 1.'),
        etaSeconds: orNull(seconds),
      }),
      result: noted(orNull(ref('BriefResult')), 'The best answer so far, kept however the job ends.'),
      warnings: list(text),
      error: noted(orNull(text), 'Why the job failed.'),
    },
    {
      isProblemDefault: noted({ type: 'boolean' }, 'Present if the request named no problem.'),
      callbackUrl: text,
      callback: ref('CallbackState'),
      groups: noted(count, 'Only a grouped job shows this and the next three.'),
      sizes: orNull({ oneOf: [choice(['equal']), list(count)] }),
      shares: orNull(list(decimal)),
      objective: choice(OBJECTIVES),
      effort: noted(choice(EFFORTS), 'An ungrouped job shows it only if it was named.'),
    },
  ),
  CallbackState: object<wire.CallbackState>({
    status: noted(choice(CALLBACK_STATUSES), "Of the callback for the job's latest end. `failed` is for good."),
    attempts: count,
    lastAttemptAt: orNull(time),
    nextAttemptAt: orNull(time),
    error: noted(orNull(text), 'Why the last attempt failed.'),
  }),
  CallbackEvent: noted(
    object<wire.CallbackEvent>({
      type: noted(text, '`job.` and the status that the job ended with.'),
      timestamp: time,
      data: ref('Job'),
    }),
    "What is posted to a job's `callbackUrl`, signed as the Standard Webhooks specification says.",
  ),
  JobPage: object<wire.JobPage>({ jobs: list(ref('Job')), nextCursor: orNull(text) }),
  ActivityStage: object<wire.ActivityStage>({
    kind: text,
    iterations: noted({ ...list(count), minItems: 2, maxItems: 2 }, 'The first and the last.'),
    subjobsDone: count,
    subjobsTotal: count,
    cells: list(
      object<wire.ActivityCell>({
        firstSubjob: count,
        subjobs: count,
        done: count,
        worker: noted(orNull(text), 'The worker that last started or finished a subjob of this cell.'),
      }),
    ),
  }),
  Activity: object<wire.Activity>({
    improvements: list(
      object<wire.Activity['improvements'][number]>({
        seconds,
        log10Excess: noted(
          orNull({ type: 'number' }),
          'log₁₀(ratio − 1), or null for ratio 1. For `largest` and `smallest`, the ratio is between that load and the mean.',
        ),
      }),
    ),
    stages: list(ref('ActivityStage')),
  }),
  Worker: object<wire.WorkerInfo>({
    id: text,
    host: text,
    threads: count,
    current: list(
      object<wire.WorkerInfo['current'][number]>({ jobId: text, stage: text, subjob: count, startedAt: time }),
    ),
    subjobsDone: count,
    busySeconds: seconds,
    startedAt: time,
    lastSeenAt: time,
  }),
  Fleet: object<wire.Fleet>({
    workers: list(ref('Worker')),
    backlog: object<wire.Fleet['backlog']>({
      queuedJobs: count,
      runningJobs: count,
      subjobs: noted(count, 'Those planned and not done, up to 2⁵³ − 1: the figure to autoscale on.'),
    }),
  }),
  Health: object<Health>({ status: choice(['ok']) }),
  Problem: object<wire.ProblemDetails>(
    { type: text, title: text, status: count, detail: noted(text, 'The place and the cause, in plain words.') },
    {
      field: noted(text, 'The field, option or header at fault.'),
      item: noted(count, "The item's index."),
      line: count,
      limit: noted(count, 'The limit that was passed.'),
      choices: noted(list(text), 'Values of `field` that would settle it.'),
      choiceDetails: noted(
        list(
          object<wire.ChoiceDetail>({
            choice: text,
            number: noted(count, 'Its place from 1, which the option takes too.'),
            firstValues: list(text),
            count,
            total: noted(orNull(text), 'With signs, and without total rows. Null if some value cannot be read.'),
          }),
        ),
        'What the first choices of a column or a sheet hold.',
      ),
    },
  ),
} satisfies Record<string, SchemaObject>;
