import type { ComponentChildren, VNode } from 'preact';
import { PageTitle } from './page-title.js';

interface EmptyProps {
  title: string;
  /** What to do about it. */
  children: ComponentChildren;
}

export function Empty({ title, children }: EmptyProps): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

/** A whole page with nothing to show. */
export function DeadEnd({ title, children }: EmptyProps): VNode {
  return (
    <div class="card narrow">
      <PageTitle title={title}>{children}</PageTitle>
    </div>
  );
}

export function Loading({ what }: { what: string }): VNode {
  return (
    <p class="empty loading" role="status">
      Loading {what}…
    </p>
  );
}
