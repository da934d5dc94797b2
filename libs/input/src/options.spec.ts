import { checkOptions, InputError } from './index.js';
import { faultOf } from './testing/readings.js';

describe('checkOptions', () => {
  it.each([
    [{}, '1e-9', 1n, 10n ** 9n],
    [{ algorithm: 'paper-exact' }, '1e-3', 1n, 1000n],
    [{ algorithm: 'paper-approx', epsilon: null }, '1e-3', 1n, 1000n],
    [{ epsilon: 0.1 }, '0.1', 1n, 10n],
    [{ epsilon: ' 2.50E-24 ' }, '2.50E-24', 25n, 10n ** 25n],
    [{ epsilon: 0 }, '0', 0n, 1n],
    [{ epsilon: '0e999999999' }, '0e999999999', 0n, 1n],
    [{ epsilon: '0.99999999999999999999' }, '0.99999999999999999999', 10n ** 20n - 1n, 10n ** 20n],
  ])('makes ε exact for %j', (fields, text, numerator, denominator) => {
    expect(checkOptions(fields)).toMatchObject({ epsilon: text, goal: { epsilon: { numerator, denominator } } });
  });

  it('takes numbers as text, and leaves the fields of the caller alone', () => {
    expect(
      checkOptions({ problem: 'partition', timeLimitSeconds: '2.5', column: 3, priority: 1 }, ['priority']),
    ).toMatchObject({
      goal: { problem: 'partition', algorithm: 'auto' },
      timeLimitSeconds: 2.5,
      read: { problem: 'partition', column: '3' },
    });
  });

  it.each([
    ...[1, '1.0', -0.1, '', 'tiny', '1e999999999', NaN, true, [0.1]].map((epsilon) => [{ epsilon }, /from 0 up to/]),
    ...[0, -1, '1e999', 'soon', Infinity].map((timeLimitSeconds) => [{ timeLimitSeconds }, /seconds above 0/]),
    [{ epsilon: '1e-999999999' }, /limit of 1,000/],
    [{ epsilon: 0, algorithm: 'paper-exact' }, /Only algorithm=auto/],
    [{ problem: 'partiton' }, /Did you mean "partition"/],
    [{ algorithm: 'paper_exact' }, /Did you mean "paper-exact"/],
    [{ negatives: 'abs' }, /Did you mean "absolute"/],
    [{ decimal: ',' }, /"point" or "comma"/],
    [{ column: '' }, /a name, or a number/],
    [{ timeLimit: 5 }, /Did you mean "timeLimitSeconds"/],
    [{ espilon: 0.1 }, /Did you mean "epsilon"/],
    [{ numbers: [1, 2] }, /The values go in items/],
    [{ constructor: 1 }, /Unknown field "constructor". The options are/],
  ])('refuses %j and names the field', async (fields, message) => {
    const fault = await faultOf(() => checkOptions(fields));
    expect(fault.message).toMatch(message);
    expect(fault.field).toBe(Object.keys(fields)[0]);
  });
});

it('carries an InputError between threads', () => {
  const error = new InputError('Too many.', { field: 'items', limit: 5, tooLarge: true });
  const copy = InputError.fromData(structuredClone(error.toData()));
  expect([copy.message, copy.tooLarge, copy.details]).toEqual(['Too many.', true, { field: 'items', limit: 5 }]);
});
