import { EMPTY_DRAFT, optionsOf } from './draft.js';

test.each([
  ['nothing', {}, { epsilon: '1e-9' }],
  ['an even split in two', { problem: 'partition', objective: 'largest' }, { problem: 'partition', epsilon: '1e-9' }],
  ['three groups', { groups: '3' }, { groups: 3, objective: 'ratio', effort: 'quick' }],
  ['a proof', { sizing: 'equal', precision: '0' }, { groups: 2, sizes: 'equal', epsilon: '0' }],
  ['one size', { sizing: 'given', sizes: ' 5 ' }, { groups: 2, sizes: 5, effort: 'quick' }],
  ['sizes', { sizing: 'given', sizes: '5, 4' }, { groups: 2, sizes: [5, 4], effort: 'quick' }],
  ['sizes that were taken back', { sizes: '5, 4' }, { epsilon: '1e-9' }],
  ['a rule', { reading: { spreadColumn: 'Role' } }, { groups: 2, spreadColumn: 'Role', effort: 'quick' }],
  [
    'shares',
    { shares: '1.5 : 1', objective: 'smallest' },
    { groups: 2, shares: ['1.5', '1'], objective: 'smallest', effort: 'quick' },
  ],
  [
    'an objective that does not apply',
    { groups: '3', problem: 'ratio', objective: 'largest' },
    { groups: 3, problem: 'ratio', effort: 'quick' },
  ],
])('asking for %s sends only that', (_, changes, options) => {
  expect(optionsOf({ ...EMPTY_DRAFT, ...changes })).toEqual({ algorithm: 'auto', ...options });
});
