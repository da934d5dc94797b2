import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { scientificOf, scientificText } from '../text/numbers.js';

const LONGEST_IN_FULL = 18;
const LONGEST_BESIDE_A_LABEL = 12;

/** A value that must leave room for a label. */
export function ShortDecimal({ value }: { value: string }): VNode {
  return value.length > LONGEST_BESIDE_A_LABEL ? <Shortened value={value} digits={3} /> : <Digits value={value} />;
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
      {isOpen ? value : <Shortened value={value} />}
    </button>
  );
}

function Shortened({ value, digits }: { value: string; digits?: number }): VNode {
  const size = value.replace('-', '');
  return <span class="number">{(size === value ? '' : '-') + scientificText(scientificOf(size), digits)}</span>;
}

/** The commas between thousands come from the style sheet, so a copied number is clean. */
function Digits({ value }: { value: string }): VNode {
  const [whole] = value.split('.');
  return (
    <span class="number">
      {whole.split(/\B(?=(?:\d{3})+$)/).map((group, place) => (
        <span key={place}>{group}</span>
      ))}
      {value.slice(whole.length)}
    </span>
  );
}
