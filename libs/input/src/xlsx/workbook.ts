import { posix } from 'node:path';
import { InputError, tooMany } from '../input-error.js';
import { shortName } from '../table/choose-by-name.js';
import type { Archive } from './archive.js';
import { decoded, elementsNamed, visitXml } from './xml.js';

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** By the number of a cell's style. */
  readonly isDateStyle: readonly boolean[];
  /** The time of serial number 0, in milliseconds. */
  readonly epoch: number;
}

const MOST_SHEETS = 1_000;
/** The built-in formats for dates and times, East Asian ones included (ECMA-376 part 1, 18.8.30). */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];
/** Quoted text, escaped and padding characters, and colours, locales and conditions in brackets. */
const FORMAT_LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\][]*\]|General/gi;

interface Relationship {
  readonly id: string;
  readonly kind: string;
  readonly path: string;
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const { dir, base } = posix.parse(part);
  const xml = await archive.text(posix.join(dir, '_rels', `${base}.rels`));
  return (xml === null ? [] : elementsNamed(xml, 'Relationship')).map(({ Id = '', Type = '', Target = '' }) => ({
    id: Id,
    kind: posix.basename(Type),
    path: posix.resolve('/', dir, decoded(Target)).slice(1),
  }));
}

/** Characters that XML cannot hold are written as `_x000D_`. */
export function cellText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [content, isText, isPhonetic] = ['', false, false];
  visitXml(xml, {
    open(name) {
      isPhonetic ||= name === 'rPh';
      isText = name === 't' && !isPhonetic;
    },
    text(text) {
      if (isText) content += text;
    },
    close(name) {
      isText = false;
      if (name === 'rPh') isPhonetic = false;
      if (name !== 'si') return;
      strings.push(cellText(content));
      content = '';
    },
  });
  return strings;
}

function dateStyles(xml: string): boolean[] {
  const isDateFormat = new Map<number, boolean>();
  const isDateStyle: boolean[] = [];
  let section = '';
  visitXml(xml, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      const { numFmtId, formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (name === 'numFmt' && section === 'numFmts') {
        isDateFormat.set(id, /[ymdhs]/i.test(decoded(formatCode).replace(FORMAT_LITERALS, '')));
      } else if (name === 'xf' && section === 'cellXfs') {
        isDateStyle.push(isDateFormat.get(id) ?? DATE_FORMAT_IDS.some(([first, last]) => first <= id && id <= last));
      }
    },
  });
  return isDateStyle;
}

/** Reads what the sheets of a workbook share. */
export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await relationshipsOf(archive, '')).find(({ kind }) => kind === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  const xml = path.endsWith('.xml') ? await archive.text(path) : null;
  const entries = xml === null ? [] : elementsNamed(xml, 'sheet');
  if (xml === null || entries.length === 0) {
    throw new InputError('This is a zip file, but not an xlsx workbook. Unpack it, or save the table as CSV or xlsx.');
  }
  if (entries.length > MOST_SHEETS) throw tooMany('sheets', MOST_SHEETS);

  const parts = await relationshipsOf(archive, path);
  const worksheets = new Map(parts.filter(({ kind }) => kind === 'worksheet').map((part) => [part.id, part.path]));
  const partOfKind = async (wanted: string): Promise<string | null> =>
    archive.text(parts.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`);
  const [strings, styles] = [await partOfKind('sharedStrings'), await partOfKind('styles')];
  const countsFrom1904 = elementsNamed(xml, 'workbookPr').some(
    ({ date1904 }) => date1904 === '1' || date1904 === 'true',
  );
  return {
    sheets: entries.flatMap(({ name = '', state = 'visible', ...rest }) => {
      const sheetPath = worksheets.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      return sheetPath === undefined
        ? []
        : [{ name: shortName(decoded(name)), path: sheetPath, isHidden: state !== 'visible' }];
    }),
    strings: strings === null ? [] : sharedStrings(strings),
    isDateStyle: styles === null ? [] : dateStyles(styles),
    epoch: countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
}
