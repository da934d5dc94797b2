import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { apiAt } from '../api/support.js';
import { deploy } from '../fleet/support/deployment.js';
import { cleanUp } from '../support/index.js';
import { report } from './figures.js';

const COUNT = 1_000_000;

const each = (write: (index: number, value: string) => string) =>
  Array.from({ length: COUNT }, (_, index) => write(index, `${1 + ((index * 7919) % 999_983)}.${10 + (index % 89)}`));

const BODIES = {
  'CSV near the size limit': () =>
    ['date,name,amount', ...each((index, value) => `2025-03-01,Счёт ${index} of the northern region,${value}`)].join(
      '\r\n',
    ),
  JSON: () => `{"items":[${each((index, value) => `{"label":"Customer account ${index}","value":${value}}`).join()}]}`,
  JUnit: () =>
    `<testsuite>${each((index, value) => `<testcase name="Customer test ${index}" time="${value}"/>`).join('\n')}</testsuite>`,
  CSV: () => ['name,amount', ...each((index, value) => `Customer account ${index},${value}`)].join('\n'),
};

/** Linux keeps each process's greatest resident size. */
function peakMegabytes(pid: number) {
  return Math.round(Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024);
}

/** The peak of a fresh API process that takes a million labelled items, and then gives out their partition twice. */
export async function memory() {
  for (const [name, bodyOf] of Object.entries(BODIES)) {
    const { url, apiProcess } = await deploy(1);
    const api = apiAt(url);
    const body = Buffer.from(bodyOf());
    let job = await api.solve(body, '&problem=partition');
    while (job.finishedAt === null) job = (await api.get(`/v1/jobs/${job.id}?wait=50`)).json;
    assert.deepEqual([job.status, job.input.count], ['completed', COUNT]);
    report(`${name}, ${Math.round(body.length / 2 ** 20)} MB, once it is in`, peakMegabytes(apiProcess.pid), 'MB');
    for (const format of ['json', 'csv']) {
      const response = await fetch(`${url}/v1/jobs/${job.id}/result?format=${format}`);
      assert.ok((await response.arrayBuffer()).byteLength > 30 * COUNT);
    }
    report('  After its result as JSON and as CSV', peakMegabytes(apiProcess.pid), 'MB', { atMost: 512 });
    await cleanUp();
  }
}
