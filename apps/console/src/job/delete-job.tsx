import type { VNode } from 'preact';
import { useAction } from '../api/action.js';
import { useClient } from '../api/session.js';
import { Failure } from '../parts/notice.js';
import { links } from '../routes.js';

export function DeleteJob({ id }: { id: string }): VNode {
  const client = useClient();
  const action = useAction();
  const remove = (): void => {
    if (!confirm('Delete this job and its answer? This cannot be undone.')) return;
    action.start(async () => {
      await client.delete(id);
      location.replace(links.jobs);
    });
  };
  return (
    <>
      <button type="button" class="small" aria-busy={action.isBusy} onClick={remove}>
        Delete
      </button>
      <Failure title="The job was not deleted" error={action.error} />
    </>
  );
}
