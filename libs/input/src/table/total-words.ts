import { roleOf } from './vocabulary.js';

const SPACED_WORDS =
  'totals?|totale|totali|totaal|totalt|totaux|totais|totales|sum|summe|summa|suma|soma|somme|somma|gesamt|gesamtsumme|' +
  'zwischensumme|insgesamt|gesamtbetrag|gesamtwert|gesamtergebnis|ergebnis|endsumme|eindtotaal|totalsumma|totalsum|' +
  'i alt|samtals|yhteensä|kokku|kopā|iš viso|razem|ogółem|łącznie|összesen|összeg|végösszeg|toplam|celkem|součet|' +
  'celkom|spolu|skupaj|ukupno|gjithsej|σύνολο|συνολο|итого?|всего|сумма|разом|всього|усього|общо|укупно|jumlah|' +
  'tổng(?: cộng)?|kabuuan|jumla|कुल|योग|סה["״]כ|סך הכו?ל|(?:ال)?مجموع|(?:ال)?[إا]جمالي|جمع(?: کل)?';
/** These scripts set no spaces between words, so "合计金额" is "total amount". */
const UNSPACED_WORDS = '[合总總総小共累][计計]|[总總総][额額和]|[汇匯][总總]|합계|총계|소계|총액|รวม(?:ทั้งสิ้น|ทั้งหมด)?';
const TOTAL = `(?:(?:grand|sub|sous|overall|genel|ara|общий)[- ]?)?(?:${SPACED_WORDS}|${UNSPACED_WORDS})`;
/** Every cell is tested, and this is much the faster pattern. */
const MAY_MENTION_TOTAL = new RegExp(`${SPACED_WORDS}|${UNSPACED_WORDS}`, 'i');
const MENTIONS_TOTAL = new RegExp(String.raw`(?<!\p{L})${TOTAL}(?!\p{L})|${UNSPACED_WORDS}`, 'iu');
const ONLY_TOTAL = new RegExp(
  String.raw`^\P{L}*${TOTAL}(?: g[eé]n[eé]ral| geral| complessivo| końcowa| \([^()]*\))?\P{L}*$`,
  'iu',
);
const TOTAL_OF = new RegExp(
  String.raw`^${TOTAL} (?:for|of|all|de|des|du|für|по|за)(?!\p{L})|\s\(?${TOTAL}[:)]?$|^(?:${UNSPACED_WORDS})|(?:${UNSPACED_WORDS})[:：]?$`,
  'iu',
);
const MOST_LENGTH = 200;

/** `total`: the word alone. `total-of`: "Housing total", "Total spend". `mention`: "Total Gas Ltd". */
export type TotalMark = 'total' | 'total-of' | 'mention';

export function totalMarkOf(cell: string): TotalMark | null {
  // A wide space may spread "合计" out to fill its column.
  const text = cell.length === 3 ? cell.replace(/\s/, '') : cell;
  if (text.length > MOST_LENGTH || !MAY_MENTION_TOTAL.test(text) || !MENTIONS_TOTAL.test(text)) return null;
  if (ONLY_TOTAL.test(text)) return 'total';
  return TOTAL_OF.test(text) || roleOf(text.replace(MENTIONS_TOTAL, '')) === 'value' ? 'total-of' : 'mention';
}
