export * from './planted.js';
export { AIMS, anyGroupedCases, groupedCases, RULE_SETS } from './grouped-cases.js';
export { EXACT, exactGoal, inSearch, newsAt, randomValues, solveApart, tinyTunings } from './harness.js';
export { anyStructured, STRUCTURES, valuesStructured } from './structured-shapes.js';
export { anyValues, check, positiveEpsilons, SHAPES, shuffled, valuesShaped, type Shape } from './shapes.js';
export { bestSumOf, isAtMost, isSameRatio, optimumByHalves, optimumOf, type Ratio } from './oracle.js';
export { groupedGoal, lateBranchEngine, solveBy } from './forced-engines.js';
export { groupedOptimumOf, validateGrouped, validateGroups, type GroupedCase } from './groups-oracle.js';
export { validate, validateAnswer, type Verdict } from './validator.js';
