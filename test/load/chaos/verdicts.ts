import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import type { BriefResult, Job } from '@ssr/contract';
import { builtFile } from '../../support/index.js';
import type { Call } from '../../support/receiver.js';
import type { Order } from './customers.js';

type Ratio = [numerator: bigint, denominator: bigint];

const { solve } = await import(pathToFileURL(builtFile('libs/library/src/index.js')).href);

const isAtMost = ([a, b]: Ratio, [c, d]: Ratio) => a * d <= c * b;

function ratioOfDecimal(text: string): Ratio {
  const [, whole, decimals = '', exponent = 0] = /^(\d+)(?:\.(\d+))?(?:e-(\d+))?$/.exec(text)!;
  return [BigInt(whole + decimals), 10n ** BigInt(decimals.length + Number(exponent))];
}

/** What the search minimises. No request here has decimals, and those with shares have two groups. */
function costOf({ heavy, light, objective, groups = [] }: BriefResult): Ratio {
  if (groups.some(({ share }) => share !== '1')) {
    const [one, other] = [0, 1].map((group) => BigInt(groups[group].sum) * BigInt(groups[1 - group].share));
    return one < other ? [other, one] : [one, other];
  }
  const [greatest, least] = [BigInt(heavy.sum), BigInt(light.sum)];
  return [objective?.name === 'smallest' ? 1n : greatest, objective?.name === 'largest' ? 1n : least];
}

function boundOf({ lowerBound, objective }: BriefResult): Ratio {
  const [numerator, denominator] = ratioOfDecimal(objective?.bound ?? lowerBound);
  return objective?.name === 'smallest' ? [denominator, numerator] : [numerator, denominator];
}

/** What the job claimed, at any of its ends, that an undisturbed search for the optimum does not bear out. */
export async function falseClaimsOf({ id, request, ends }: Order) {
  const { items, problem, groups, sizes, shares, objective } = request;
  const optimum = costOf(await solve({ items, problem, groups, sizes, shares, objective, epsilon: 0 }, { threads: 1 }));
  return ends.flatMap(({ status, result }) => {
    if (!result) return status === 'completed' ? [`Job ${id} completed with no answer.`] : [];
    const [excess, unit] = ratioOfDecimal(result.guarantee === 'optimal' ? '0' : String(request.epsilon));
    const worstAllowed: Ratio = [optimum[0] * (unit + excess), optimum[1] * unit];
    const checks = {
      'has no guarantee': result.guarantee !== 'none' || status !== 'completed',
      'has a false guarantee': result.guarantee === 'none' || isAtMost(costOf(result), worstAllowed),
      'beats the optimum': isAtMost(optimum, costOf(result)),
      'has a false bound': isAtMost(boundOf(result), optimum),
    };
    return Object.entries(checks).flatMap(([fault, holds]) => (holds ? [] : [`Job ${id}, ${status}, ${fault}.`]));
  });
}

/** A lost subjob seldom holds the optimum. So this checks, in the threads' own log, that no stage was left unfinished. */
export async function earlyPlansIn(stepLog: string) {
  const finished = new Map<string, Set<number>>();
  const early: string[] = [];
  for await (const line of createInterface(createReadStream(stepLog))) {
    const { jobId, stage, task, after, finished: hasFinished } = JSON.parse(line);
    const name = `${jobId} ${after ?? stage}`;
    const tasks = finished.get(name) ?? new Set();
    finished.set(name, tasks);
    if (hasFinished) tasks.add(task);
    if (after && tasks.size < JSON.parse(after).taskCount) early.push(`Planned after ${tasks.size} subjobs of ${name}`);
  }
  return { early, subjobs: [...finished.values()].reduce((total, tasks) => total + tasks.size, 0) };
}

/** The ends that customers saw of jobs with a callback, and that no call told of. */
export function uncalledEnds(orders: Order[], calls: Call[]) {
  const nameOf = ({ id, status, finishedAt }: Job) => `Job ${id}, ${status} at ${finishedAt}`;
  const told = new Set(calls.map(({ body }) => nameOf(JSON.parse(body).data)));
  return orders.flatMap(({ callsBack, ends }) => (callsBack ? ends.map(nameOf) : [])).filter((end) => !told.has(end));
}
