export { decimalText } from '@ssr/input';
export { etaOf } from './eta.js';
export { presentGoal } from './present-goal.js';
export { itemOf, presentItem, presentResult, type ExactItem } from './present-result.js';
export { resultToCsv } from './result-csv.js';
export { ratioText } from './rounded-text.js';
export { summarizeResult, type ResultSummary, type Terms } from './summarize-result.js';
