import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
export const STYLE = { date: 1, customDate: 2, money: 3, clock: 4, customClock: 5 };

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const relationships = (parts) =>
  `<Relationships>${parts
    .map(([kind, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/**
 * Writes an xlsx file. A sheet is `{ name, rows, state?, hiddenRow? }`.
 * A cell is text, a number, null, or `{ attributes, xml }` to be written as it is.
 */
export function workbook(sheets, extraParts = {}) {
  const strings: string[] = [];
  const cellXml = (cell, reference) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${reference}" ${cell.attributes ?? ''}>${cell.xml}</c>`;
  };
  const sheetParts = sheets.map(({ rows, hiddenRow }, at) => {
    const xml = rows.map((cells, row) => {
      const content = cells.map((cell, column) => cellXml(cell, `${'ABCDEFGH'[column]}${row + 1}`)).join('');
      return content && `<row r="${row + 1}"${row + 1 === hiddenRow ? ' hidden="1"' : ''}>${content}</row>`;
    });
    return [`xl/worksheets/sheet${at}.xml`, `<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`];
  });
  const entries = sheets.map(
    ({ name, state = 'visible' }, at) => `<sheet name="${escaped(name)}" state="${state}" r:id="rId${at}"/>`,
  );
  const parts = {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><sheets>${entries.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheetParts.map(([path]) => ['worksheet', `/${path}`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/>' +
      '<numFmt numFmtId="165" formatCode="[$USD-409] #,##0.00 &quot;a day&quot;;[Red]-0"/>' +
      '<numFmt numFmtId="166" formatCode="[h]:mm:ss.0"/></numFmts>' +
      '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>' +
      '<xf numFmtId="45"/><xf numFmtId="166"/></cellXfs></styleSheet>',
    ...Object.fromEntries(sheetParts),
    ...extraParts,
  };
  const files = Object.entries<string>(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}
