import type { Job } from '@ssr/contract';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';

/** A new stage has no pace yet. The last estimate stands in for this long, so that the figure does not blink. */
const STAND_IN_SECONDS = 5;
const OVERRUN_SECONDS = 1;

/** No news of a job comes during a long subjob, so its clock is carried on from the last. */
export function useRunningSeconds(job: Job): number {
  const heardAt = useMemo(() => performance.now(), [job]);
  const isRunning = job.status === 'running';
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = isRunning ? setInterval(() => setTicks((ticks) => ticks + 1), 1000) : undefined;
    return () => clearInterval(timer);
  }, [isRunning]);
  return job.runningSeconds + (isRunning ? (performance.now() - heardAt) / 1000 : 0);
}

/** The job as of this moment: its clock has gone on, and an estimate that it has overrun is withdrawn. */
export function usePace(job: Job): Job {
  const runningSeconds = useRunningSeconds(job);
  const { etaSeconds } = job.progress;
  const last = useRef({ etaSeconds, madeAt: 0 });
  if (etaSeconds !== null || job.status !== 'running') last.current = { etaSeconds, madeAt: job.runningSeconds };
  const age = runningSeconds - last.current.madeAt;
  const isStale =
    age > (last.current.etaSeconds ?? 0) + OVERRUN_SECONDS || (etaSeconds === null && age > STAND_IN_SECONDS);
  return {
    ...job,
    runningSeconds,
    progress: { ...job.progress, etaSeconds: isStale ? null : last.current.etaSeconds },
  };
}
