import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { scientificOf, scientificText } from '../text/numbers.js';

const LONGEST_IN_FULL = 18;

/** An exact value where there is no room for a long one. */
export function ShortDecimal({ value }: { value: string }): VNode {
  if (value.length > LONGEST_IN_FULL) return <span class="number">{scientificText(scientificOf(value))}</span>;
  return <Digits value={value} />;
}

/** An exact value. A long one is shortened until it is pressed. */
export function Decimal({ value }: { value: string }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  if (value.length <= LONGEST_IN_FULL) return <Digits value={value} />;
  return (
    <button
      type="button"
      class="long-number"
      title={isOpen ? 'Shorten' : 'Show every digit'}
      aria-expanded={isOpen}
      onClick={() => setIsOpen(!isOpen)}
    >
      {isOpen ? value : <ShortDecimal value={value} />}
    </button>
  );
}

/** The commas between thousands come from the style sheet, so a copied number is clean. */
function Digits({ value }: { value: string }): VNode {
  const [whole] = value.split('.');
  return (
    <span class="number">
      {whole.split(/(?=(?:\d{3})+$)/).map((group, place) => (
        <span key={place}>{group}</span>
      ))}
      {value.slice(whole.length)}
    </span>
  );
}
