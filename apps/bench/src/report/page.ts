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
const PAGES = ['performance.md', 'paper-scheme.md'].map((name) => new URL(name, DOCS));

const openingOf = (id: string): string => `<!-- bench:${id} -->`;

export function machine(): string {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `Measured on ${hardware}, ${type()}, Node ${process.versions.node}.`;
}

export function withBlock(page: string, id: string, content: string): string {
  const opening = openingOf(id);
  const start = page.indexOf(opening);
  const end = page.indexOf('<!-- /bench -->', start);
  if (start < 0 || end < 0) throw new Error(`The page has no place for the table "${id}".`);
  return `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
}

export function isPageOfThisMachine(): boolean {
  return readFileSync(PAGES[0], 'utf8').includes(machine());
}

/** Rewrites these blocks, each on the page that has a place for it, and their plots. */
export function writePages(blocks: readonly Block[]): void {
  const pages = PAGES.map((page) => readFileSync(page, 'utf8'));
  const put = (id: string, content: string): void => {
    const index = Math.max(
      0,
      pages.findIndex((page) => page.includes(openingOf(id))),
    );
    pages[index] = withBlock(pages[index], id, content);
  };
  put('machine', machine());
  mkdirSync(new URL('images/', DOCS), { recursive: true });
  for (const { id, title, table, plot } of blocks) {
    const image = `images/${id}.svg`;
    if (plot) writeFileSync(new URL(image, DOCS), drawPlot(title, plot));
    put(id, `${plot ? `![${title}](${image})` : `**${title}**`}\n\n${table}`);
  }
  PAGES.forEach((page, index) => writeFileSync(page, pages[index]));
}
