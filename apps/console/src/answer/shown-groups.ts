import { isGrouped, type Side, type WholeResult } from '@ssr/contract';
import { alignedText, scaleOf, unitsOf } from '../text/decimals.js';

const TONES = 8;
const SIDE_NAMES = ['Heavy side', 'Light side'];

/** A group, or a side of an ungrouped answer, as the page names and colours it. */
export interface ShownGroup extends Side {
  readonly name: string;
  /** The class that gives it its colour. */
  readonly tone: string;
  readonly share: string;
  /** The most decimal places of any item of any group. */
  readonly scale: number;
}

/** Past this many, groups are told apart by place and not by colour. */
export function areFew(groups: readonly unknown[]): boolean {
  return groups.length <= TONES;
}

export function shownGroups(result: WholeResult): ShownGroup[] {
  const groups = isGrouped(result)
    ? result.groups
    : [result.heavy, result.light].map((side) => ({ ...side, share: '1' }));
  const scale = Math.max(...groups.map(({ items }) => scaleOf(items)));
  return groups.map((group, place) => ({
    ...group,
    name: result.groups ? `Group ${place + 1}` : SIDE_NAMES[place],
    tone: `tone-${areFew(groups) ? place : 0}`,
    sum: alignedText(unitsOf(group.sum, scale), scale),
    scale,
  }));
}

export function hasShares(groups: readonly { share: string }[] = []): boolean {
  return groups.some(({ share }) => share !== '1');
}
