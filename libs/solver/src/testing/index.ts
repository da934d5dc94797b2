export { bestSumOf, isAtMost, isSameRatio, optimumOf, type Ratio } from './oracle.js';
export { anyValues, check, positiveEpsilons, SHAPES, shuffled, valuesShaped, type Shape } from './shapes.js';
export { validate, validateAnswer, type Verdict } from './validator.js';
