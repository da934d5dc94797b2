import type { StoredFraction } from '../../model/fraction.js';
import type { Turn } from '../groups/situation.js';
import type { Slicing } from '../groups/sliced-walk.js';

export interface Ceilings {
  /** The stage looks for answers that cost less. */
  readonly ceiling: StoredFraction;
  /** Its subsets are listed for this one, which is no lower, so that a listing serves several stages. */
  readonly listed: StoredFraction;
}

/** The first two cover every answer below their ceiling. A trial does if its steps suffice. A turn only tries. */
export type CoverWork =
  | ({ readonly kind: 'covers' } & Slicing & Ceilings)
  | { readonly kind: 'streamed-covers'; readonly ceiling: StoredFraction }
  | (Turn<'trial-covers' | 'lucky-covers'> & Ceilings);
