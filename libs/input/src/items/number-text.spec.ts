import { DECIMAL_MARKS } from '@ssr/contract';
import { parseWritten } from './number-text.js';

const valueOf = (text, mark) => {
  const decimal = parseWritten(text, mark);
  return decimal && Number(`${decimal.negative ? '-' : ''}${decimal.digits || 0}e${decimal.exponent}`);
};

it.each([
  ['1,234.56', 1234.56, null],
  ['1.234,56', null, 1234.56],
  ['1 234,56', null, 1234.56],
  ['1\u202f234\u202f567', 1234567, 1234567],
  ["1'234.56", 1234.56, null],
  ['1,234', 1234, 1.234],
  ['1.234', 1.234, 1234],
  ['0,234', null, 0.234],
  ['1234,567', null, 1234.567],
  ['$32,370.00', 32370, null],
  ['$5,29,550.00', 529550, null],
  ['1.5E+10', 1.5e10, null],
  ['1,5E+10', null, 1.5e10],
  ['.5', 0.5, null],
  ['(4,533.75)', -4533.75, null],
  ['$(4,533.75)', -4533.75, null],
  ['(£1,040.22)', -1040.22, null],
  ['-£177,790.95', -177790.95, null],
  ['$ -5', -5, -5],
  ['−7', -7, -7],
  ['62,39-', null, -62.39],
  ['$-', 0, 0],
  ['- €', 0, 0],
  ['12,- €', null, 12],
  ['CHF 12.50', 12.5, null],
  ['1.234,56 EUR', null, 1234.56],
])('reads %j as %d with a point and %d with a comma', (text, point, comma) => {
  expect(DECIMAL_MARKS.map((mark) => valueOf(text, mark))).toEqual([point, comma]);
});

it.each([
  ...['', '$', '1,23,4', '1,234 567.5', '12 34', '1.2.3', '19.04.2017', '2017-04-19', '10:30', '1/2', '5-10'],
  ...['(5', '5)', '-(5)', '--5', '-5-', '$5%', '5k', '1.5m', '12 kg', 'CAD001', '10²', '1e5e5', '<5'],
])('finds no number in %j', (text) => {
  expect(DECIMAL_MARKS.map((mark) => valueOf(text, mark))).toEqual([null, null]);
});
