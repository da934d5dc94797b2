import type { VNode } from 'preact';
import type { Session } from './api/session.js';
import { Notice } from './parts/notice.js';
import { links, type Route } from './routes.js';

const SECTIONS: { name: string; href: string; pages: Route['page'][] }[] = [
  { name: 'New job', href: links.newJob, pages: ['new-job'] },
  { name: 'Jobs', href: links.jobs, pages: ['jobs', 'job'] },
  { name: 'Fleet', href: links.fleet, pages: ['fleet'] },
  { name: 'API', href: 'docs', pages: [] },
];

export function Masthead({ route, session }: { route: Route; session: Session }): VNode {
  return (
    <>
      <header class="masthead">
        <a class="brand" href={links.newJob}>
          <img src="assets/icon.svg" alt="" width={26} height={26} />
          <span>Subset Sum Ratio</span>
        </a>
        <nav aria-label="Sections">
          {SECTIONS.map(({ name, href, pages }) => (
            <a key={name} href={href} aria-current={pages.includes(route.page) ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        {session.hasKey && session.connection !== 'locked' && (
          <button type="button" class="quiet small" onClick={session.forgetKey}>
            Forget key
          </button>
        )}
      </header>
      <div class="outage">
        {session.connection === 'unreachable' && (
          <Notice tone="error" title="Disconnected from the server">
            Check your network, and that <code>ssr serve</code> is running. This page reconnects by itself.
          </Notice>
        )}
        {session.connection === 'unavailable' && (
          <Notice tone="error" title="The server is not ready">
            Check that the API and its Redis are running. This page keeps trying.
          </Notice>
        )}
      </div>
    </>
  );
}
