import { useEffect, useState } from 'preact/hooks';

export type Route = { page: 'new-job' | 'jobs' | 'fleet' | 'unknown' } | { page: 'job'; id: string };

/** Routes live in the fragment, so that a link survives a reload with no help from the server. */
export const links = {
  newJob: '#/',
  jobs: '#/jobs',
  fleet: '#/fleet',
  job: (id: string): string => `#/jobs/${id}`,
};

export function routeOf(hash: string): Route {
  const path = hash.replace(/^#\/?|\/$/g, '');
  if (path === '') return { page: 'new-job' };
  if (path === 'jobs' || path === 'fleet') return { page: path };
  const id = /^jobs\/([\w-]+)$/.exec(path)?.[1];
  return id ? { page: 'job', id } : { page: 'unknown' };
}

export function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return hash;
}
