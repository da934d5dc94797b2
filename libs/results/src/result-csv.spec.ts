import { resultToCsv } from './result-csv.js';

function csvWith(label) {
  const heavy = { sum: '46', count: 1, items: [{ index: 2, value: '46', label, line: 4 }] };
  const light = { sum: '45.5', count: 1, items: [{ index: 0, value: '45.5' }] };
  return resultToCsv({
    ratio: '1.0109890',
    guarantee: 'optimal',
    lowerBound: '1.0109890',
    difference: '0.5',
    heavy,
    light,
  });
}

describe('resultToCsv', () => {
  it.each([
    ['Car', 'Car'],
    ['A-1 = B', 'A-1 = B'],
    ['Smith, "J"\nLtd', '"Smith, ""J""\nLtd"'],
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    [' =1', "' =1"],
    ['＝1', "'＝1"],
    ['\t=1', `"'\t'=1"`],
    ['a;=1', `"a;'=1"`],
    ['\x1b[2J', '\ufffd[2J'],
  ])('writes the label %j as %j', (label, cell) => {
    expect(csvWith(label)).toBe(`side,index,label,value,line\r\nheavy,2,${cell},46,4\r\nlight,0,,45.5,\r\n`);
  });
});
