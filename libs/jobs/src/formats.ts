import { FORMAT_1_KINDS, type Goal } from '@ssr/solver';

/**
 * The stored formats that this version reads and writes, newest first. A change to what is stored, a stage's kind or
 * details included, that an older worker would misread needs a new one. Each has queues of its own, so a worker is
 * handed only what it can read.
 */
export const FORMATS = [2, 1] as const;
export type Format = (typeof FORMATS)[number];

/** Whether a process that knows only format 1 would take this goal for another. */
export function needsFormat2({ grouping, effort }: Goal): boolean {
  return grouping !== undefined || effort === 'quick';
}

/** The kinds of stage that every worker of a format knows. Undefined for all that there are. */
export function stageKindsOf(format: Format): readonly string[] | undefined {
  return format === 1 ? FORMAT_1_KINDS : undefined;
}
