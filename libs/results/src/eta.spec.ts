import { etaOf } from './index.js';

const stage = { kind: 'sweep', taskCount: 100, iterations: [1, 9], progress: [0, 1], details: null };
const after = (seconds, tasksDone, changes = {}) =>
  etaOf({ stage: { ...stage, ...changes }, tasksDone, secondsInStage: seconds, runningSeconds: seconds });

it('has no ETA without a plan or a pace', () => {
  expect(after(3, 0)).toBeNull();
});

it("counts down the plan's estimate, and corrects it once it is overrun", () => {
  expect([0, 10].map((seconds) => after(seconds, 0, { estimatedSeconds: 60 }))).toEqual([60, 50]);
  expect([10, 100].map((seconds) => after(seconds, 0, { estimatedSeconds: 0.08 }))).toEqual([5, 50]);
});

it('does not believe a short stage that follows many others', () => {
  const late = { ...stage, taskCount: 2, progress: [0.999, 1], estimatedSeconds: 0.08 };
  for (const tasksDone of [0, 1]) {
    expect(etaOf({ stage: late, tasksDone, secondsInStage: 0.01, runningSeconds: 10 })).toBe(5);
  }
});

it('trusts the pace of a stage that has one, to its very end', () => {
  expect(after(10, 20, { estimatedSeconds: 0.08 })).toBeCloseTo(40);
  expect(after(99, 99)).toBeCloseTo(1);
});
