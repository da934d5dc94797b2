import { readFileSync } from 'node:fs';
import { expectProved } from '../fleet/support/fleet.js';
import { killTenTimes } from '../fleet/support/ten-kills.js';
import { cleanUp } from '../support/index.js';

const read = (name: string) => readFileSync(new URL(`../../../shared/instances/${name}`, import.meta.url), 'utf8');

afterEach(cleanUp);

it('gives the recorded optimum of dense-40 through ten kills', async () => {
  const { heavy, light } = JSON.parse(read('expected.json')).find(({ name }) => name === 'dense-40');
  const job = await killTenTimes(read('dense-40.txt').trim().split(/\s+/).map(BigInt), { SSR_SUBJOB_MS: '1' });
  expectProved(job, { guarantee: 'optimal', heavy: { sum: heavy }, light: { sum: light } });
}, 180_000);
