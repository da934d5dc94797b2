import { isAmount } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';

/* What the words in headers and labels suggest, in the languages that exports most often come in. Accents are dropped. */

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

const VALUES = setOf(`
  value values amount amounts amt total totals sum cost costs price prices spend spending expenditure expenses paid net
  nett gross sales revenue income salary wage pay bonus budget profit fee fees balance debit credit tax vat weight
  weights mass size sizes bytes length area volume duration seconds minutes hours count quantity qty units score points
  votes seats population pop gdp numbers usd eur gbp chf kg betrag wert summe preis kosten umsatz gewicht anzahl menge
  einwohner saldo montant valeur prix cout poids quantite importe valor precio monto peso cantidad poblacion importo
  valore prezzo bedrag waarde belopp belob kwota outflow inflow withdrawal withdrawals deposit deposits castka osszeg
  tutar сумма сума стоимость цена расход приход вес количество остаток סכום المبلغ مبلغ`);
const LABELS = setOf(`
  name names label title item supplier vendor merchant payee beneficiary country state city county region product asset
  person employee team file task nom libelle pays nombre nome naam navn namn bezeichnung land stadt gemeinde empfanger
  название наименование имя получатель`);
const DESCRIPTIONS = setOf(
  'description details memo text category beschreibung verwendungszweck concepto omschrijving описание',
);
/** These mark a code wherever they stand first or last in a name. */
const CODES = setOf(`
  id ids uid uuid code codigo codice ref reference index idx rank rang zip zipcode postcode plz fips geoid iso sku isbn
  ean iban blz ags insee phone telephone mcc cusip isin код номер инн`);
/** These do so only at the end: "Invoice number", but not "Number of seats". */
const CODE_ENDINGS = setOf(`
  no nr num number numero nummer n° key row line seq serial position account acct invoice order transaction voucher
  centre center`);
const TIMES = setOf(`
  year yr fy month day week quarter period jahr monat annee mois ano anno mes jaar born founded`);
const DATES = setOf('date datum fecha dob timestamp epoch дата');
const COORDINATES = setOf('lat latitude lon lng longitude easting northing');
const RATES = setOf('of per by this last');

/** Chinese, Japanese and Korean names have no spaces to find words by. The first pattern that fits decides. */
const UNSPACED_ROLES: readonly (readonly [RegExp, Role])[] = [
  [/(?:[号號]|番号|[编編代][码碼]|コード|번호)$/, 'code'],
  [/(?:日期|[日月]|日付|日時|年份|年度|날짜|일자|일시)$/, 'date'],
  [/[金总總余餘][额額]|[价價価]|[费費]$|料金|残高|重量|数量|支出|收入|出金|入金|금액|가격|잔액/, 'value'],
  [/名[称稱前]?$|对方$|商[户戶]$|가맹점|이름/, 'label'],
];
const BALANCE =
  /\bbal\b|balance|saldo|solde|kontostand|running|cumul|kumul|zustatek|egyenleg|bakiye|остаток|баланс|залишок|[余餘][额額]|残高|잔액|יתרה|رصيد|^total$/;
const CHARGES = setOf('fee fees tax vat');
const CHANGES = setOf('change chg gap diff difference delta behind interval gain loss growth increase');
/** Values that often lie between 1800 and 2099. */
const YEAR_LIKE_VALUES = setOf('rating ratings elo mmr sr skill strength capacity mah kcal calories rent dwz');

const MISSING =
  /^(?:n\/?a|n\.a\.|nan|null|nil|none|undefined|true|false|tb[cd]|[-+]?inf(?:inity)?|\?+|\.+|#[a-z][\w/]*[!?]?)$/i;

const MOST_NAME_LENGTH = 200;

/** "SupplierID (new)" gives supplier and id. What is in brackets is a unit or a remark. */
function wordsOf(name: string): string[] {
  const plain = name
    .slice(0, MOST_NAME_LENGTH)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
  const spaced = plain.replace(/(?<=\S.*)[([（].*/, '').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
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
  if (has(DESCRIPTIONS)) return 'description';
  const unspaced = words.join('');
  return UNSPACED_ROLES.find(([pattern]) => pattern.test(unspaced))?.[1] ?? null;
}

export function namesBalance(name: string): boolean {
  return BALANCE.test(wordsOf(name).join(' '));
}

/** A balance or a charge stands beside the amounts that are wanted. */
export function namesSideAmount(name: string): boolean {
  const words = wordsOf(name);
  return (namesBalance(name) && words.join() !== 'total') || CHARGES.has(words.at(-1) ?? '');
}

export function namesChange(name: string): boolean {
  return name.includes('+/-') || wordsOf(name).some((word) => CHANGES.has(word));
}

export function namesYearLikeValues(name: string): boolean {
  return wordsOf(name).some((word) => YEAR_LIKE_VALUES.has(word));
}

export function isYear(text: string): boolean {
  return /^(?:1[89]|20)\d\d$/.test(text);
}

export function isDate(text: string): boolean {
  return /^\d{1,4}[-/. ](?:\d\d?|\p{L}{3,9})[-/. ]\d{2,4}|^\d{4}(?:[-/]\d\d?[-/]\d\b|年\d\d?月)/u.test(text);
}

/** What programs and people write for a value that they do not have. */
export function isMissingMark(text: string): boolean {
  return MISSING.test(text);
}

/** Whether a text could name a column, rather than being a number gone wrong, such as "1O0", "12 kg" or "n/a". */
export function isHeading(text: string): boolean {
  if (text === '' || isMissingMark(text) || isNumber(text)) return false;
  if (/^(?:19|20)\d\d\b.*\p{L}{3}/u.test(text)) return true;
  return !/^[^\p{L}\d]*\d/u.test(text) && !/^[lO]\d+$/.test(text) && !isAmount(text);
}
