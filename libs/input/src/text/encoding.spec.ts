import iconv from 'iconv-lite';
import { read, refusal } from '../testing/readings.js';

describe('the encoding', () => {
  const text = 'name,amount\nZoë,€5\nB,€7\n';

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with no mark', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
  ])('may be %s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({ column: 'amount', labels: ['Zoë', 'B'], total: '12', warnings: [] });
  });

  it.each([
    ['gbk', '张三', '李四'],
    ['gbk', '甲', '乙'],
    ['gbk', '便利店（北京）', 'KFC肯德基'],
    ['shift_jis', '田中', '鈴木'],
    ['shift_jis', 'ポイント', 'ｱﾏｿﾞﾝ'],
    ['windows-1251', 'Иван', 'Пётр'],
    ['windows-1251', 'ООО «РОМАШКА»', 'Аптека №1'],
    ['euc-kr', '스타벅스 가맹점', '이마트 서울'],
    ['windows-1253', 'Γιώργος και', 'Μαρία από την Αθήνα'],
  ])('may be %s, with only %s and %s to go by', async (encoding, ...labels) => {
    expect(await read(iconv.encode(labels.map((label) => `${label};5`).join('\r\n'), encoding))).toMatchObject({
      labels,
      warnings: [expect.stringMatching(new RegExp(`read as ${encoding}\\..*set encoding`))],
    });
  });

  it.each([
    ['Créé à Noël', 'Çà et là'],
    ['Größe', '“I’m here”'],
    ['Þórður', 'þó'],
  ])('stays Windows-1252 for %s and %s', async (...labels) => {
    const bytes = iconv.encode(labels.map((label) => `${label};5`).join('\n'), 'windows-1252');
    expect(await read(bytes)).toMatchObject({ labels, warnings: [] });
  });

  it('is offered along with a question, and checked when it is named', async () => {
    const bytes = iconv.encode('店铺,金额,运费\n东街,12,1\n西街,30,2', 'gbk');
    expect(await refusal(bytes)).toMatchObject({
      choices: ['金额', '运费'],
      message: expect.stringContaining('set encoding'),
    });
    expect((await read(bytes, { encoding: 'utf-8', column: '2' })).warnings).toEqual([
      expect.stringMatching(/not valid utf-8/),
    ]);
    for (const encoding of ['klingon', 'base64']) expect((await refusal(bytes, { encoding })).field).toBe('encoding');
  });

  it('is doubted aloud', async () => {
    const polish = iconv.encode('name,amount\nA,1\nMasło,2', 'windows-1250');
    expect((await read(polish)).warnings).toEqual([expect.stringMatching(/Windows-1252, which line 3.*windows-1250/)]);
    expect(await read(polish, { encoding: 'cp1250' })).toMatchObject({ labels: ['A', 'Masło'], warnings: [] });
    const stray = Buffer.concat([Buffer.from(text), Buffer.from('\xe9,1', 'latin1')]);
    expect(await read(stray)).toMatchObject({
      total: '13',
      warnings: [expect.stringMatching(/UTF-8, first on line 4/)],
    });
  });

  it.each([
    ['\xd0\xcf\x11\xe0\xa1\xb1', /\.xls/],
    ['%PDF-1.7\n1 0 obj', /PDF/],
    ['\x1f\x8b\x08', /gzip/],
    ['<!DOCTYPE html>\n1\n2', /HTML/],
    ['1\n2\n3\0', /Line 3.*not a text file/],
  ])('is none in %j', async (start, message) => {
    expect((await refusal(Buffer.from(start, 'latin1'))).message).toMatch(message);
  });
});
