import { InputError, solve, SsrClient, type Guarantee, type Job } from 'subset-sum-ratio';

/* A user's program: it is compiled against the installed package, then run. */

export async function tryPackage(url: string): Promise<unknown[]> {
  const items = [20, '25', { label: 'C', value: 46n }];
  const local = await solve({ items, epsilon: 0 }, { onProgress: ({ result }) => result.ratio.length });
  const guarantee: Guarantee = local.guarantee;

  const client = new SsrClient({ url });
  const job: Job = await client.wait((await client.submit({ items })).id);

  // @ts-expect-error There is no such problem. If the types were lost on the way, this line would fail to compile.
  const refusal: unknown = await solve({ items, problem: 'knapsack' }).catch((error: unknown) => error);

  return [local.ratio, guarantee, job.result?.ratio, refusal instanceof InputError && refusal.details.field];
}
