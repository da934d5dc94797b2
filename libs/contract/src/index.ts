export { sliverNotice, slowProofNotice, type Search, type SlowProof } from './advice.js';
export { amountText } from './amount-text.js';
export * from './choices.js';
export { gapOf, LOAD_DIGITS, RATIO_PLACES, type Gap, type Proved } from './gap.js';
export { hasEnded } from './job-status.js';
export { LIMITS } from './limits.js';
export * from './options.js';
export { hasLists, isGrouped } from './result-kinds.js';
export type * from './wire/index.js';
