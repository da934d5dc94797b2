import { keyHash, type LinearHash } from './linear-hash.js';

// Stored jobs record which slices are done, so what a band covers may change only with the stored format's version.

/** A range of keys, both ends included. Keys wrap round the circle, so the ends may be negative. */
export interface Arc {
  readonly from: number;
  readonly to: number;
}

const HALF_CIRCLE = 2 ** 31;
/** The margin that the window adds to a band, as a share of its width. A lesser share would wind the line less tightly. */
const WINDOW_SHARE = 1 / 128;
/** Rounding two lists and the offset moves a key by little more than 1.5 from its true place. */
const KEY_ROUNDING = 2;

export function bandKey(window: bigint, bandCount: number, idle?: readonly bigint[]): LinearHash {
  return keyHash(window, windowKeys(bandCount), idle);
}

/** The keys of a band's left sums, and of the right sums that, with the offset, can be within the window of them. */
export function arcsOf(band: number, bandCount: number, offsetKey: number): [left: Arc, right: Arc] {
  const from = Math.floor((HALF_CIRCLE * band) / bandCount) - KEY_ROUNDING;
  const to = Math.floor((HALF_CIRCLE * (band + 1)) / bandCount) + KEY_ROUNDING;
  const margin = windowKeys(bandCount);
  return [
    { from, to },
    { from: from - margin - offsetKey, to: to + margin - offsetKey },
  ];
}

function windowKeys(bandCount: number): number {
  return Math.ceil((HALF_CIRCLE / bandCount) * WINDOW_SHARE);
}
