import { rowsOf } from './stage-rows.js';

const stage = (kind, iterations, subjobs, done) => ({
  kind,
  iterations,
  subjobsDone: done,
  subjobsTotal: subjobs,
  cells: [{ firstSubjob: 0, subjobs, done, worker: 'a' }],
});

test('repeats of a stage share a row, and other iterations do not', () => {
  const stages = [
    stage('merge-tree', [1, 9], 2, 2),
    stage('merge-tree', [1, 9], 4, 3),
    stage('sweep', [8, 8], 1, 1),
    stage('sweep', [9, 9], 5, 0),
  ];
  const before = JSON.stringify(stages);
  expect(rowsOf(stages)).toMatchObject([
    { subjobsDone: 5, subjobsTotal: 6, cells: [{ firstSubjob: 0 }, { firstSubjob: 2 }] },
    stages[2],
    stages[3],
  ]);
  expect(JSON.stringify(stages)).toBe(before);
});
