import type { JobStatus } from '@ssr/contract';
import type { VNode } from 'preact';
import { STATUS_NAMES } from '../text/words.js';

export function StatusBadge({ status }: { status: JobStatus }): VNode {
  return <span class={`badge ${status}`}>{STATUS_NAMES[status]}</span>;
}
