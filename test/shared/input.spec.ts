import { readdirSync, readFileSync } from 'node:fs';
import { read, refusal } from '../../libs/input/src/testing/readings.js';

const shared = (path) => readFileSync(`../shared/${path}`);

describe('public files, as people saved them', () => {
  it('reads the census, with its byte-order mark', async () => {
    expect(await read(shared('files/us_apportionment_population_2020.csv'))).toMatchObject({
      column: 'Population',
      labelColumn: 'STATE',
      count: 50,
      total: '331108434',
      warnings: [],
    });
  });

  it('finds GDP in the middle column', async () => {
    expect(await read(shared('files/world_gdp_2014.csv'))).toMatchObject({
      column: 'GDP (BILLIONS)',
      labelColumn: 'COUNTRY',
      count: 222,
      total: '78285.45',
    });
  });

  it("leaves out the title and the grand total of Lambeth's payments", async () => {
    expect(await read(shared('files/lambeth_supplier_payments_2011_06.csv'))).toMatchObject({
      labelColumn: 'Supplier Name',
      count: 1040,
      total: '43385857.97',
      warnings: [expect.stringContaining('"Grand Total" (line 1043)')],
    });
  });

  it("asks what to do with Oxford's refunds", async () => {
    const bytes = shared('files/oxford_card_spending_2017q2.csv');
    expect(await refusal(bytes)).toMatchObject({ line: 80, message: expect.stringContaining('the first of 17') });
    expect(await read(bytes, { negatives: 'skip' })).toMatchObject({
      column: 'FIN.TRANSACTION AMOUNT',
      labelColumn: 'MCH.MERCHANT NAME',
      count: 636,
      total: '107347.51',
    });
    expect((await read(bytes, { negatives: 'absolute' })).count).toBe(653);
  });
});

it.each(readdirSync('../shared/instances').filter((name) => name.endsWith('.txt')))(
  'reads %s exactly',
  async (name) => {
    const bytes = shared(`instances/${name}`);
    expect(await read(bytes)).toMatchObject({ values: String(bytes).trim().split('\n'), warnings: [] });
  },
);
