import type { Conclusion } from '../../search/engine.js';
import { isOutgrown, windowOf, type Scope } from './scope.js';
import type { Course, SignSituation } from './situation.js';

/**
 * What an exhaustive search of scopes proves, and the only place that says so: they count as proved, up to the first
 * that is outgrown, or in which a better answer could lie outside the window that was searched.
 * @param window The one that was planned. A sweep that is not sliced takes its own from the best answer.
 */
export function concludeScopes(
  { search, problem, course }: SignSituation,
  scopes: readonly Scope[],
  window: bigint | null,
): Conclusion<Course> {
  const ratio = search.bestRatio;
  for (const scope of scopes) {
    const isUncovered = window !== null && windowOf(problem, scope, ratio) > window;
    if (isUncovered || isOutgrown(problem, scope, ratio)) return { course, mustRepeat: true };
    course = { ...course, provedCount: scope.last + 1 };
  }
  return { course };
}
