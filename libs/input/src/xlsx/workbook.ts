import { posix } from 'node:path';
import { InputError, tooMany } from '../input-error.js';
import { shortName } from '../table/choose-by-name.js';
import { decoded, visitXml, type Attributes } from '../xml/visit-xml.js';
import { damaged, type Archive } from './archive.js';

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** How a number is shown. `clock` is hours, minutes or seconds alone: a duration, or a time of day. */
type Style = 'number' | 'date' | 'clock';

export interface Workbook {
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** By the number of a cell's style. */
  readonly styles: readonly Style[];
  /** The time of serial number 0, in milliseconds. */
  readonly epoch: number;
}

const MOST_SHEETS = 1_000;
/** The built-in formats for dates and times, East Asian ones included (ECMA-376 part 1, 18.8.30). */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [50, 58],
];
const CLOCK_FORMAT_IDS = [20, 21, 45, 46, 47];
/** Quoted text, escaped and padding characters, and colours, locales and conditions in brackets. */
const FORMAT_LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\][]*\]|General/gi;

interface Relationship {
  readonly id: string;
  readonly kind: string;
  readonly path: string;
}

/** The attributes of every element of one name. */
function elementsNamed(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  visitXml(xml, damaged, {
    open(name, attributes) {
      if (name === wanted) found.push(attributes());
    },
  });
  return found;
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
  visitXml(xml, damaged, {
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

function styleOfCode(code: string): Style {
  const pattern = code.replace(FORMAT_LITERALS, '');
  if (/[hs]/i.test(pattern) && !/[yda]/i.test(pattern)) return 'clock';
  return /[ymdhs]/i.test(pattern) ? 'date' : 'number';
}

function builtInStyle(id: number): Style {
  if (CLOCK_FORMAT_IDS.includes(id)) return 'clock';
  return DATE_FORMAT_IDS.some(([first, last]) => first <= id && id <= last) ? 'date' : 'number';
}

function stylesIn(xml: string): Style[] {
  const formats = new Map<number, Style>();
  const styles: Style[] = [];
  let section = '';
  visitXml(xml, damaged, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      const { numFmtId, formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (name === 'numFmt' && section === 'numFmts') {
        formats.set(id, styleOfCode(decoded(formatCode)));
      } else if (name === 'xf' && section === 'cellXfs') {
        styles.push(formats.get(id) ?? builtInStyle(id));
      }
    },
  });
  return styles;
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
    styles: styles === null ? [] : stylesIn(styles),
    epoch: countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
}
