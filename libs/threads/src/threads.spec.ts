import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { BudgetError, NO_FINDINGS, openingStage } from '../../../dist/libs/solver/src/index.js';
import { packValues, shareBytes, SolverPool, unpackValues } from '../../../dist/libs/threads/src/index.js';
import { THREAD_FLAGS } from './thread-flags.js';
import { check, exactGoal, randomValues } from '../../solver/src/testing/index.js';

it('unpacks the values that it packed, from any offset', () => {
  const nearALimb = fc
    .tuple(fc.bigInt(0n, 52n), fc.bigInt(-1n, 1n))
    .map(([limbs, step]) => (1n << (64n * limbs)) + step);
  check(
    fc.property(fc.array(fc.oneof(nearALimb, fc.bigInt(0n, 10n ** 1000n))), (values) => {
      const unaligned = Uint8Array.from([0, ...packValues(values)]).subarray(1);
      expect(unpackValues(unaligned)).toEqual(values);
      expect(unpackValues(shareBytes(unaligned))).toEqual(values);
    }),
  );
});

it('gives threads flags under which they cannot require an ES module', async () => {
  const source = 'require("worker_threads").parentPort.postMessage(process.features.require_module)';
  const [canRequire] = await once(new Worker(source, { eval: true, execArgv: THREAD_FLAGS }), 'message');
  expect(canRequire).toBe(false);
});

describe('a pool', () => {
  const pool = new SolverPool({ threads: 1 });
  afterAll(() => pool.close());

  /** One slice that holds a whole sweep of 70 items, and so does not end by itself. */
  async function endlessStep(key, onFindings = () => {}) {
    const values = randomValues(70, 200);
    const instance = { key, values: packValues(values), goal: exactGoal('partition') };
    let stage = openingStage(values.length);
    const { findings } = await pool.run(instance, stage, 0, NO_FINDINGS, () => {}).done;
    while (stage.kind !== 'sweep') ({ stage } = await pool.plan(instance, stage, findings, { threads: 1 }).done);
    stage.details.work.sliceSteps = Number.MAX_SAFE_INTEGER;
    return { step: pool.run(instance, stage, 0, findings, onFindings), findings };
  }

  it('reports better answers while a step runs, and keeps them when it is stopped', async () => {
    let heard;
    const report = new Promise((resolve) => (heard = resolve));
    const { step, findings } = await endlessStep('stopped', heard);
    expect((await report).best).not.toEqual(findings.best);
    step.stop();
    const outcome = await step.done;
    expect(outcome.finished).toBe(false);
    expect(outcome.findings.best).not.toEqual(findings.best);
  });

  it('ends a step that hears of an answer which settles the search', async () => {
    const { step } = await endlessStep('settled');
    const perfect = { best: { sums: ['5', '5'], counts: [1, 1], members: 'ab', cost: ['5', '5'] } };
    step.share({ ...NO_FINDINGS, ...perfect });
    expect(await step.done).toMatchObject({ finished: true, findings: perfect });
  });

  it('passes on a BudgetError as one', async () => {
    const goal = {
      problem: 'partition',
      algorithm: 'paper-exact',
      epsilon: { numerator: 1n, denominator: 10n ** 900n },
    };
    const instance = { key: 'too big', values: packValues(randomValues(200, 3000)), goal };
    const { findings } = await pool.run(instance, openingStage(200), 0, NO_FINDINGS, () => {}).done;
    const solving = async () => {
      const { stage } = await pool.plan(instance, openingStage(200), findings, { threads: 1 }).done;
      await pool.run(instance, stage, 0, findings, () => {}).done;
    };
    await expect(solving()).rejects.toBeInstanceOf(BudgetError);
  });
});
