import { amountText, type Measure } from '@ssr/contract';

/** Writes amounts with the same number of places, so that they line up in a column. */
export function amountWriter(amounts: readonly string[], measure: Measure): (amount: string) => string {
  const places = amounts.reduce((most, amount) => Math.max(most, placesOf(amount)), 0);
  return (amount) => amountText(withPlaces(amount, places), measure);
}

function placesOf(amount: string): number {
  const point = amount.indexOf('.');
  return point < 0 ? 0 : amount.length - point - 1;
}

function withPlaces(amount: string, places: number): string {
  const missing = Math.max(0, places - placesOf(amount));
  return amount + (missing > 0 && missing === places ? '.' : '') + '0'.repeat(missing);
}
