import type { ComponentChildren, VNode } from 'preact';
import { isOutage } from '../api/failures.js';

interface NoticeProps {
  tone: 'info' | 'warning' | 'error';
  title?: string;
  /** Screen readers are not told when it changes. */
  isQuiet?: boolean;
  children: ComponentChildren;
}

export function Notice({ tone, title, isQuiet, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={isQuiet ? 'note' : tone === 'error' ? 'alert' : 'status'}>
      {title && <strong>{title}</strong>}
      <div>{children}</div>
    </div>
  );
}

export function Failure({ title, error }: { title: string; error: Error | undefined }): VNode | null {
  if (!error) return null;
  return (
    <Notice tone="error" title={title}>
      {error.message} {isOutage(error) && 'Try again when the server is back.'}
    </Notice>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </Notice>
  );
}
