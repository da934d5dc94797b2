import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';

interface PageTitleProps {
  title: string;
  badge?: VNode;
  children?: ComponentChildren;
}

/** The page's heading, which also names its tab. */
export function PageTitle({ title, badge, children }: PageTitleProps): VNode {
  useEffect(() => {
    document.title = `${title} · Subset Sum Ratio`;
  }, [title]);
  return (
    <div class="page-title">
      <div class="row">
        <h1>{title}</h1>
        {badge}
      </div>
      <p class="muted">{children}</p>
    </div>
  );
}
