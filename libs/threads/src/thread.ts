import { receiveMessageOnPort } from 'node:worker_threads';
import { Instance, merge, plan, run, type Control, type Findings, type Outcome, type Plan } from '@ssr/solver';
import type { SharedInstance, StepMessage } from './messages.js';
import { unpackValues } from './packed-values.js';

const MOST_KEPT = 4;
const MOST_KEPT_BYTES = 8 << 20;

/** The instances used last, oldest first, so that jobs that take turns on a thread are not unpacked every time. */
const kept = new Map<string, { instance: Instance; bytes: number }>();

function load({ key, values, goal, rules }: SharedInstance): Instance {
  const known = kept.get(key);
  kept.delete(key);
  let bytes = [...kept.values()].reduce((total, entry) => total + entry.bytes, values.length);
  for (const [oldKey, old] of kept) {
    if (kept.size < MOST_KEPT && bytes <= MOST_KEPT_BYTES) break;
    kept.delete(oldKey);
    bytes -= old.bytes;
  }
  const entry = known ?? { instance: new Instance(unpackValues(values), goal, rules), bytes: values.length };
  kept.set(key, entry);
  return entry.instance;
}

function controlOver({ port, stopFlag }: StepMessage): Control {
  return {
    receive() {
      let news: Findings | undefined;
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        news = news ? merge(news, next.message as Findings) : (next.message as Findings);
      }
      return news;
    },
    report: (findings) => port.postMessage(findings),
    shouldStop: () => Atomics.load(stopFlag, 0) === 1,
  };
}

/** Shows the pool that this thread has started. */
export function ready(): void {}

export default function runStep(message: StepMessage): Plan | Outcome {
  const { step, findings } = message;
  const instance = load(message.instance);
  return step.name === 'plan'
    ? plan(instance, step.finished, findings, step.sizing, controlOver(message))
    : run(instance, step.stage, step.task, findings, controlOver(message));
}
