import { SsrClient } from '@ssr/client';
import { hasEnded, hasLists, type Job, type JobStatus } from '@ssr/contract';
import { requestFields } from '../flags.js';
import { printGroup } from '../only-group.js';
import { stopSignal } from '../signals.js';
import { ProofAdvisor, quickHint, sliverHint } from '../terminal/advice.js';
import { fleetLines, jobLines, jobTable } from '../terminal/job-text.js';
import { print, printCsv, printJson, tell, warn } from '../terminal/output.js';
import { ProgressBar } from '../terminal/progress-bar.js';
import { answerLines } from '../terminal/result-text.js';

export interface ClientFlags {
  url: URL;
  apiKey?: string;
  json?: boolean;
}

export interface JobFlags extends ClientFlags {
  wait?: boolean;
}

export interface SubmitFlags extends JobFlags {
  idempotencyKey?: string;
}

export interface ResultFlags extends ClientFlags {
  csv?: boolean;
  onlyGroup?: number;
}

export interface ListFlags extends ClientFlags {
  status?: JobStatus;
  limit?: number;
  cursor?: string;
}

export async function submit(file: string, flags: SubmitFlags): Promise<void> {
  const { url, apiKey, json, wait, idempotencyKey, ...request } = flags;
  const { readSource } = await import('../read-source.js');
  const client = connect({ url, apiKey });
  const options = { ...requestFields(request), fileName: file };
  const job = await client.submitFile(await readSource(file), options, { idempotencyKey });
  warn(job.warnings);
  if (wait) return show(client, job, { json, wait });
  if (json) {
    printJson(job);
  } else {
    print([job.id]);
    tell(...answerLines(job.input, null, job.epsilon), `Follow it with: ssr status ${job.id} --wait`);
  }
}

export async function status(id: string, flags: JobFlags): Promise<void> {
  const client = connect(flags);
  const job = await client.get(id);
  warn(job.warnings);
  await show(client, job, flags);
}

export async function cancel(id: string, flags: ClientFlags): Promise<void> {
  const client = connect(flags);
  await show(client, await client.cancel(id), flags);
}

export async function resume(id: string, flags: JobFlags): Promise<void> {
  const client = connect(flags);
  await show(client, await client.resume(id, requestFields(flags)), flags);
}

export async function result(id: string, flags: ResultFlags): Promise<void> {
  const client = connect(flags);
  if (flags.onlyGroup !== undefined) {
    // Bare labels would not show that the answer is not the last.
    if (!hasEnded(await client.get(id))) warn(['The job has not ended, so its groups may still change.']);
    printGroup(await client.result(id), flags.onlyGroup);
  } else if (flags.csv) printCsv(await client.resultCsv(id));
  else printJson(await client.result(id));
}

export function remove(id: string, flags: ClientFlags): Promise<void> {
  return connect(flags).delete(id);
}

export async function list({ status, limit, cursor, ...flags }: ListFlags): Promise<void> {
  const page = await connect(flags).list({ status, limit, cursor });
  if (flags.json) printJson(page);
  else if (page.jobs.length > 0) print(jobTable(page.jobs));
  else tell('There are no jobs to show.');
  if (page.nextCursor && !flags.json) tell(`For older jobs, add --cursor ${page.nextCursor}`);
}

export async function workers(flags: ClientFlags): Promise<void> {
  const fleet = await connect(flags).workers();
  if (flags.json) printJson(fleet);
  else print(fleetLines(fleet));
}

function connect({ url, apiKey }: ClientFlags): SsrClient {
  return new SsrClient({ url: url.origin + url.pathname, apiKey });
}

async function show(client: SsrClient, known: Job, { json, wait }: Pick<JobFlags, 'json' | 'wait'>): Promise<void> {
  let job = wait && !hasEnded(known) ? await follow(client, known) : known;
  if (job.result && !hasLists(job.result)) job = { ...job, result: await client.result(job.id) };
  if (json) printJson(job);
  else print([...jobLines(job), '', ...answerLines(job.input, job.result, job.epsilon)]);
  if (job.status === 'failed') throw new Error(`The job failed: ${job.error ?? 'no cause was recorded.'}`);
  if (wait && !job.result) throw new Error('The job ended before it had an answer.');
  if (job.status !== 'completed' || !job.result) return;
  tell(...quickHint(job.result), ...(job.isProblemDefault ? sliverHint(job.result, job.input) : []));
}

async function follow(client: SsrClient, job: Job): Promise<Job> {
  const [signal, bar] = [stopSignal(), new ProgressBar()];
  const advisor = new ProofAdvisor(
    `--time-limit or --effort quick would bound a new job, and \`ssr cancel ${job.id}\` ends this one with its best answer.`,
  );
  try {
    for await ({ job } of client.watch(job.id, { signal })) {
      if (job.status === 'running') bar.interject(advisor.linesFor(job));
      if (job.status === 'queued') bar.show(`Job ${job.id} is waiting for a worker`);
      else bar.showProgress(job.progress, job.result);
    }
    return job;
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new Error(`Stopped waiting, but the job goes on. To stop it: ssr cancel ${job.id}`, { cause: error });
  } finally {
    bar.clear();
  }
}
