export { decimalText } from '@ssr/input';
export { itemOf, presentItem, presentResult, summarizeResult, type ExactItem, type Terms } from './present-result.js';
export { ratioText } from './ratio-text.js';
export { resultToCsv } from './result-csv.js';
