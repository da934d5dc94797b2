import { InputError, solve, SsrClient, type Guarantee, type Job, type JobRequest } from 'subset-sum-ratio';

/* A user's program: it is compiled against the installed package, then run. */

export async function tryPackage(url: string): Promise<unknown[]> {
  const items = [20, '25', { label: 'C', value: 46n }];
  const local = await solve({ items, epsilon: 0 }, { onProgress: ({ result }) => result.ratio.length });
  const guarantee: Guarantee = local.guarantee;

  const client = new SsrClient({ url });
  const job: Job = await client.wait((await client.submit({ items })).id);

  // Without groups in a request's type, the sides have their items.
  const request: JobRequest = { items };
  const labels = [await solve(request), await client.result(job.id)].map(({ heavy }) => heavy.items[0].label);
  const { groups, heavy } = await solve({ items, shares: [1, 1] });
  // @ts-expect-error With groups, they have none.
  const sideItems: unknown = heavy.items;
  if (labels.join() !== 'C,C' || groups.length !== 2 || sideItems) throw new Error('A result does not fit its type.');

  // @ts-expect-error There is no such problem. If the types were lost on the way, this line would fail to compile.
  const refusal: unknown = await solve({ items, problem: 'knapsack' }).catch((error: unknown) => error);

  return [local.ratio, guarantee, job.result?.ratio, refusal instanceof InputError && refusal.details.field];
}
