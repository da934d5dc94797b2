import type { ResultInParts } from './present-result.js';

const EMPTY_LIST = '"items":[]';

/** Together, these are `JSON.stringify` of the whole result. */
export function* jsonPieces({ outline, lists }: ResultInParts): Generator<string> {
  const around = JSON.stringify(outline).split(EMPTY_LIST);
  yield around[0];
  for (const [at, items] of lists.entries()) {
    let separator = '';
    yield '"items":[';
    for (const item of items) {
      yield separator + JSON.stringify(item);
      separator = ',';
    }
    yield `]${around[at + 1]}`;
  }
}
