import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { drawPlot, type Plot } from './plot.js';

/** One table, and its place between `<!-- bench:ID -->` and `<!-- /bench -->` in the page. */
export interface Block {
  readonly id: string;
  readonly title: string;
  readonly table: string;
  readonly plot?: Plot;
}

const DOCS = new URL('../../../../../docs/', import.meta.url);
const PAGE = new URL('performance.md', DOCS);

export function machine(): string {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `Measured on ${hardware}, ${type()}, Node ${process.versions.node}.`;
}

export function withBlock(page: string, id: string, content: string): string {
  const opening = `<!-- bench:${id} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf('<!-- /bench -->', start);
  if (start < 0 || end < 0) throw new Error(`The page has no place for the table "${id}".`);
  return `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
}

export function isPageOfThisMachine(): boolean {
  return readFileSync(PAGE, 'utf8').includes(machine());
}

/** Rewrites these blocks of docs/performance.md, and their plots. */
export function writePage(blocks: readonly Block[]): void {
  let page = withBlock(readFileSync(PAGE, 'utf8'), 'machine', machine());
  mkdirSync(new URL('images/', DOCS), { recursive: true });
  for (const { id, title, table, plot } of blocks) {
    const image = `images/${id}.svg`;
    if (plot) writeFileSync(new URL(image, DOCS), drawPlot(title, plot));
    page = withBlock(page, id, `${plot ? `![${title}](${image})` : `**${title}**`}\n\n${table}`);
  }
  writeFileSync(PAGE, page);
}
