import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { ClientContext, useSession } from './api/session.js';
import { FleetPage } from './fleet/fleet-page.js';
import { JobPage } from './job/job-page.js';
import { JobsPage } from './jobs/jobs-page.js';
import { KeyPage } from './key-page.js';
import { Masthead } from './masthead.js';
import { EMPTY_DRAFT, type Draft } from './new-job/draft.js';
import { NewJobPage } from './new-job/new-job-page.js';
import { DeadEnd } from './parts/empty.js';
import { links, routeOf, useHash } from './routes.js';

export function App(): VNode {
  const session = useSession();
  const hash = useHash();
  const route = routeOf(hash);
  // The draft outlives its page, so that one can come back, change a setting and solve again.
  const [draft, setDraft] = useState(EMPTY_DRAFT);
  const edit = (changes: Partial<Draft>): void => setDraft((before) => ({ ...before, ...changes }));
  const isLocked = session.connection === 'locked';

  const main = useRef<HTMLElement>(null);
  const view = isLocked ? null : hash;
  const shown = useRef(view);
  useEffect(() => {
    // As after a page load, keyboards and screen readers start again from the top. The key form takes focus itself.
    if (view !== shown.current && view !== null) {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    shown.current = view;
  }, [view]);

  const page = (): VNode => {
    if (isLocked) return <KeyPage session={session} />;
    switch (route.page) {
      case 'new-job':
        return <NewJobPage draft={draft} edit={edit} />;
      case 'jobs':
        return <JobsPage />;
      case 'job':
        return <JobPage key={route.id} id={route.id} onAskForGroups={() => edit({ problem: 'partition' })} />;
      case 'fleet':
        return <FleetPage />;
      case 'unknown':
        return (
          <DeadEnd title="There is no such page">
            Check the link, or <a href={links.newJob}>start a new job</a>.
          </DeadEnd>
        );
    }
  };

  return (
    <ClientContext.Provider value={session.client}>
      <Masthead route={route} session={session} />
      <main ref={main} tabIndex={-1}>
        {page()}
      </main>
    </ClientContext.Provider>
  );
}
