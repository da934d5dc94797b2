import type { Fleet, WorkerInfo } from '@ssr/contract';
import type { VNode } from 'preact';
import { hasStatus } from '../api/failures.js';
import { every, useLiveFeed } from '../api/feed.js';
import { useClient } from '../api/session.js';
import { Card } from '../parts/card.js';
import { DeadEnd, Empty, Loading } from '../parts/empty.js';
import { Facts } from '../parts/facts.js';
import { Failure } from '../parts/notice.js';
import { PageTitle } from '../parts/page-title.js';
import { countText } from '../text/numbers.js';
import { busyThreads, WorkerTable } from './worker-table.js';

const POLL_SECONDS = 2;

export function FleetPage(): VNode {
  const client = useClient();
  const { value, error } = useLiveFeed(
    every(POLL_SECONDS, (signal) => client.workers({ signal })),
    [client],
  );
  if (hasStatus(error, 403)) {
    return (
      <DeadEnd title="The fleet needs an admin key">
        Your key sees only its own jobs. To see the workers, choose “Forget key” and enter an admin key.
      </DeadEnd>
    );
  }
  return (
    <div class="stack">
      <PageTitle title="Fleet">The workers that share the jobs, and the work that waits for them.</PageTitle>
      <Failure title="The fleet could not be loaded. Reload the page to try again." error={error} />
      {value ? <FleetCards {...value} /> : !error && <Loading what="the fleet" />}
    </div>
  );
}

function FleetCards({ workers, backlog }: Fleet): VNode {
  const total = (count: (worker: WorkerInfo) => number): string =>
    countText(workers.reduce((sum, worker) => sum + count(worker), 0));
  return (
    <>
      <div class="columns">
        <Card title="Load">
          <Facts
            facts={{
              Workers: countText(workers.length),
              'Busy threads': `${total(busyThreads)} of ${total(({ threads }) => threads)}`,
              'Subjobs done': total(({ subjobsDone }) => subjobsDone),
            }}
          />
        </Card>
        <Card title="Backlog">
          <Facts
            facts={{
              'Running jobs': countText(backlog.runningJobs),
              'Queued jobs': countText(backlog.queuedJobs),
              'Subjobs to do': countText(backlog.subjobs),
            }}
          />
        </Card>
      </div>
      <div class="card">
        {workers.length > 0 ? (
          <WorkerTable workers={workers} />
        ) : (
          <Empty title="No workers are running">
            Jobs wait until there is one. Start it with <code>ssr worker</code>.
          </Empty>
        )}
      </div>
    </>
  );
}
