import { isNumber } from '../items/number-text.js';

/* What the words in headers and labels suggest, in English and the larger European languages. Accents are dropped. */

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

const VALUES = setOf(`
  value values amount amounts amt total totals sum cost costs price prices spend spending expenditure expenses paid net
  nett gross sales revenue income salary wage pay bonus budget profit fee fees balance debit credit tax vat weight
  weights mass size sizes bytes length area volume duration seconds minutes hours count quantity qty units score points
  votes seats population pop gdp numbers usd eur gbp chf kg betrag wert summe preis kosten umsatz gewicht anzahl menge
  einwohner saldo montant valeur prix cout poids quantite importe valor precio monto peso cantidad poblacion importo
  valore prezzo bedrag waarde belopp belob kwota`);
const LABELS = setOf(`
  name names label title item supplier vendor merchant payee beneficiary country state city county region product asset
  person employee team file task nom libelle pays nombre nome naam navn namn bezeichnung land stadt gemeinde empfanger`);
const DESCRIPTIONS = setOf(
  'description details memo text category beschreibung verwendungszweck concepto omschrijving',
);
/** These mark a code wherever they stand first or last in a name. */
const CODES = setOf(`
  id ids uid uuid code codigo codice ref reference index idx rank rang zip zipcode postcode plz fips geoid iso sku isbn
  ean iban blz ags insee phone telephone`);
/** These do so only at the end: "Invoice number", but not "Number of seats". */
const CODE_ENDINGS = setOf(`
  no nr num number numero nummer n° key row line seq serial position account acct invoice order transaction voucher
  centre center`);
const TIMES = setOf(`
  year yr fy month day week quarter period jahr monat annee mois ano anno mes jaar born founded`);
const DATES = setOf('date datum fecha dob timestamp epoch');
const COORDINATES = setOf('lat latitude lon lng longitude easting northing');
const RATES = setOf('of per by this last');

const MISSING =
  /^(?:n\/?a|n\.a\.|nan|null|nil|none|undefined|true|false|tb[cd]|[-+]?inf(?:inity)?|\?+|\.+|#[a-z][\w/]*[!?]?)$/i;

const TOTAL_WORDS =
  'totals?|totale|totaal|totalt|totaux|sum|summe|summa|suma|somme|gesamt|gesamtsumme|zwischensumme|insgesamt|razem|' +
  'gesamtbetrag|gesamtergebnis|ergebnis|endsumme|eindtotaal|totalsumma|totalsum|i alt|yhteensä|ogółem|összesen|' +
  'végösszeg|toplam|celkem|итого?|всего|合计|总计|小计|合計|総計|總計|小計|합계';
const TOTAL = `(?:(?:grand|sub|sous|overall|genel|общий)[- ]?)?(?:${TOTAL_WORDS})`;
/** Every cell is tested, and this is much the faster pattern. */
const MAY_MENTION_TOTAL = new RegExp(TOTAL_WORDS, 'i');
const MENTIONS_TOTAL = new RegExp(String.raw`(?<!\p{L})${TOTAL}(?!\p{L})`, 'iu');
const ONLY_TOTAL = new RegExp(
  String.raw`^\P{L}*${TOTAL}(?: g[eé]n[eé]ral| geral| complessivo| końcowa| \([^()]*\))?\P{L}*$`,
  'iu',
);
const TOTAL_OF = new RegExp(String.raw`^${TOTAL} (?:for|of|all)\b|\s\(?${TOTAL}[:)]?$`, 'iu');

const MOST_NAME_LENGTH = 200;

/** "SupplierID (new)" gives supplier and id. What is in brackets is a unit or a remark. */
function wordsOf(name: string): string[] {
  const plain = name.slice(0, MOST_NAME_LENGTH).normalize('NFD').replace(/\p{M}/gu, '');
  const spaced = plain.replace(/(?<=\S.*)[([].*/, '').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}°]+/gu) ?? [];
}

export type Role = 'value' | 'label' | 'description' | 'code' | 'date' | 'coordinate';

/** What a column of this name is likely to hold. Null if the name says nothing. */
export function roleOf(name: string): Role | null {
  if (name.endsWith('#') || /^unnamed: 0$/i.test(name)) return 'code';
  const words = wordsOf(name);
  const [first, last] = [words.at(0) ?? '', words.at(-1) ?? ''];
  const has = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  const isValue = has(VALUES) || /\p{Sc}/u.test(name);
  if (DATES.has(last) && words.at(-2) !== 'to') return 'date';
  if (COORDINATES.has(last)) return 'coordinate';
  const isCodeEnding = CODES.has(last) || CODE_ENDINGS.has(last) || /(?:nummer|konto|leitzahl)$/.test(last);
  // "Number" alone, "Total number" and "Price index" may well be the values.
  const mayBeValue = isValue ? /^(?:number|index|order|invoice|transaction|account|line)$/.test(last) : false;
  if (isCodeEnding && !mayBeValue && !has(RATES) && words.join() !== 'number') return 'code';
  if (/^(?:name|label|title)$/.test(last)) return 'label';
  if (isValue) return 'value';
  if (CODES.has(first)) return 'code';
  if (TIMES.has(first) || DATES.has(first) || (TIMES.has(last) && !has(RATES))) return 'date';
  if (has(LABELS)) return 'label';
  return has(DESCRIPTIONS) ? 'description' : null;
}

export function isYear(text: string): boolean {
  return /^(?:1[89]|20)\d\d$/.test(text);
}

export function isDate(text: string): boolean {
  return /^\d{1,4}[-/. ](?:\d\d?|\p{L}{3,9})[-/. ]\d{2,4}/u.test(text);
}

/** What programs and people write for a value that they do not have. */
export function isMissingMark(text: string): boolean {
  return MISSING.test(text);
}

/** Whether a text could name a column, rather than being a number gone wrong, such as "1O0", "12 kg" or "n/a". */
export function isHeading(text: string): boolean {
  if (text === '' || isMissingMark(text) || isNumber(text)) return false;
  if (/^(?:19|20)\d\d\b.*\p{L}{3}/u.test(text)) return true;
  return !/^[^\p{L}\d]*\d/u.test(text) && !/^[lO]\d+$/.test(text);
}

/** `total`: the word alone. `total-of`: "Housing total", "Total spend". `mention`: "Total Gas Ltd". */
export type TotalMark = 'total' | 'total-of' | 'mention';

export function totalMarkOf(text: string): TotalMark | null {
  if (text.length > MOST_NAME_LENGTH || !MAY_MENTION_TOTAL.test(text) || !MENTIONS_TOTAL.test(text)) return null;
  if (ONLY_TOTAL.test(text)) return 'total';
  return TOTAL_OF.test(text) || roleOf(text.replace(MENTIONS_TOTAL, '')) === 'value' ? 'total-of' : 'mention';
}
