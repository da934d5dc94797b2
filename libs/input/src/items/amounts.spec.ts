import { read, refusal } from '../testing/readings.js';
import { STYLE, workbook } from '../testing/workbook.js';

const column = (...cells) => `name;amount\n${cells.map((cell, at) => `${'ABCD'[at]};${cell}`).join('\n')}`;

describe('money', () => {
  it.each([
    ['CNY16.00', 'CNY 7.15', '23.15'],
    ['EUR12', 'EUR7', '19'],
    ['AED 12.50', '7.00AED', '19.5'],
    ['Rp1.000.000', 'Rp25.500', '1025500'],
    ['1 200,50 руб.', '300 руб.', '1500.5'],
    ['１，２００．５円', '３００', '1500.5'],
    ['1200円', '300', '1500'],
    ['\u200f12.50\u00a0₪', '\u202b7.00 ₪\u202c', '19.5'],
    ['ر.س.\u200f3.25', '١٢٫٥ ر.س', '15.75'],
    ["'412,30 USD", "'95,10", '507.4'],
    ['="12.50"', '3.10', '15.6'],
  ])('may be %j and %j, and has no unit', async (one, other, total) => {
    const reading = await read(column(one, other));
    expect(reading).toMatchObject({ total, warnings: [] });
    expect(reading).not.toHaveProperty('unit');
  });

  it('keeps its sign behind a guard or a code', async () => {
    for (const cell of ["'-5.5", '-USD5.5', 'USD-5.5', '\u200e-5.5']) {
      expect((await refusal(column('2', cell))).message).toMatch(/"-5.5" is negative/);
    }
  });

  it.each([
    ["'770001", "'770211"],
    ['CAD001', 'CAD002'],
    ['RM101', 'RM205'],
    ['USD12.00', 'USD7.50'],
  ])('is not what %s and %s are, beside an amount', async (one, other) => {
    expect(await read(`x,amount\n${one},3.50\n${other},5`)).toMatchObject({ total: '8.5', warnings: [] });
  });

  it('vies with a column of bare numbers', async () => {
    expect((await refusal('x,y\n88123,\u200f12.50 ₪\n1234,\u200f7.00 ₪')).choices).toEqual(['x', 'y']);
  });

  it('takes its decimal mark from another column, rather than ask', async () => {
    expect(await read('name,debit,credit\nA,"10,000",\nB,"6,480",\nC,,"1,250,000"', { column: 'debit' })).toMatchObject(
      {
        total: '16480',
        warnings: [expect.stringContaining('blank'), expect.stringContaining('"1,250,000" in another column')],
      },
    );
  });
});

describe('a unit', () => {
  it.each([
    ['2210 mAh\n1985mah\n0', '4195', 'mAh'],
    ['20kg, 15kg, 7.5 kg', '42.5', 'kg'],
    ['Weight\n1,5 kg\n2,25 kg', '3.75', 'kg'],
    ['Bag;Mass\nA;2,5 kg\nB;1 200,5 kg', '1203', 'kg'],
    ['Cell 1: 2210 mAh\nCell 2: 1985 mAh', '4195', 'mAh'],
    ['North field 12 m²\nOrchard 7 m²', '19', 'm²'],
    ['20kg flour\n5kg cane sugar', '25', 'kg'],
    ['10 lbs\n12 lb.', '22', 'lbs'],
    ['--- PASS: TestA (0.12s)\n--- PASS: TestB (1.50s)', '1.62', 's'],
    ['{"a": "5 GB", "b": "12 GB"}', '17', 'GB'],
  ])('is read from %j', async (text, total, unit) => {
    expect(await read(text, { problem: 'partition' })).toMatchObject({ total, unit, warnings: [] });
  });

  it.each([
    [['500 g', '2 kg', '1 kg'], 2, /"500 g" is in "g", but "2 kg" \(line 3\) is in "kg"/],
    [['5 mW', '2 MW'], 3, /"MW".*"mW"/],
    [['5 m', '2 ms'], 3, /"ms".*"m"/],
    [['$5k', '$1.2M'], 3, /"M".*"k"/],
    [['2210 mAh', '1985', '2140 mAh'], 3, /"1985" has no unit/],
    [['3:41', '45', '2:00'], 3, /"45" has no unit, but "3:41" \(line 2\) is a duration/],
    [['3:41', '3:75'], 3, /"3:75" is not a number/],
    [['3 May', '5 May'], 2, /"3 May" is not a number/],
  ])('must be one throughout, unlike in %j', async (cells, line, message) => {
    expect(await refusal(column(...cells))).toMatchObject({ line, message: expect.stringMatching(message) });
  });

  it('gives way to plain numbers, aloud if they are bare counts', async () => {
    expect(await read('item,pack,x\nA,500 g,3.50\nB,250 g,2')).toMatchObject({ column: 'x', warnings: [] });
    expect(await read('item,pack,x\nA,500 g,3\nB,250 g,9')).toMatchObject({
      columns: ['pack', 'x'],
      warnings: [expect.stringContaining('Set aside column "pack"')],
    });
    expect((await refusal('Cell 12 2210 mAh\nCell 7 1985 mAh')).choices).toEqual(['2', '3']);
  });
});

describe('durations', () => {
  it.each([
    ['3:41\n1:05:00\n0:07.25', '221 3900 7.25'],
    ['3:41 4:05', '221 245'],
    ['Intro 3:41\nSong 2 72:02', '221 4322'],
    ['1. Intro - 3:41\n2. Song 2 - 2:02', '221 122'],
    ['01. Intro (3:41)\n02. The Road (4:05)', '221 245'],
    ['3:41 Intro\n4:05 The Road', '221 245'],
    ['One:3:41\nTwo:4:05', '221 245'],
    ['Mix\n\n#,Title,Time\n1,A,3:41\n2,B,4:05', '221 245'],
    ['Task,Hours\nA,7:30\nB,0:45', '27000 2700'],
    ['job\ttook\nlint\t45s\nunit\t2m 30.5s\nbrowser\t1h2m\npack\t5m', '45 150.5 3720 300'],
  ])('are seconds in %j', async (text, values) => {
    expect(await read(text)).toMatchObject({ values: values.split(' '), unit: 's', isDuration: true, warnings: [] });
  });

  it('are seconds in a workbook', async () => {
    const timed = (seconds, style) => ({ attributes: `s="${style}"`, xml: `<v>${seconds / 86_400}</v>` });
    const rows = [
      ['Track', 'Time'],
      ['A', timed(221, STYLE.clock)],
      ['B', timed(90_000.5, STYLE.customClock)],
    ];
    expect(await read(workbook([{ name: 'Mix', rows }]))).toMatchObject({
      values: ['221', '90000.5'],
      isDuration: true,
    });
  });

  it.each([
    'Date,Time,x\n2025-01-01,9:15,3\n2025-01-02,14:30,7',
    'Start,End,x\n09:15,10:00,3\n14:30,15:00,7',
    '09:15 Coffee 3\n12:30 Lunch 7',
    'Coffee 3 09:15\nBig lunch 7 12:30',
  ])('are not the times of day in %j', async (text) => {
    expect(await read(text)).toMatchObject({ values: ['3', '7'], warnings: [] });
  });

  it('do not stand in for amounts that are all at fault', async () => {
    expect((await refusal('time,amount\n9:15,soon\n9:30,later')).message).toMatch(/"soon" is not a number/);
  });
});
