import { amountText, type InputSummary } from '@ssr/contract';
import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Decimal, ShortDecimal } from './decimal.js';

/** What the amounts below are counted in. */
export const MeasureContext = createContext<Pick<InputSummary, 'unit' | 'isDuration'>>({});

/** A value or a sum, with its unit. One that `isShort` leaves room for a label. */
export function Amount({ value, isShort }: { value: string; isShort?: boolean }): VNode {
  const measure = useContext(MeasureContext);
  if (measure.isDuration) return <span class="number">{amountText(value, measure)}</span>;
  if (isShort) return <ShortDecimal value={value} />;
  return (
    <>
      <Decimal value={value} />
      {measure.unit && <span class="unit"> {measure.unit}</span>}
    </>
  );
}
