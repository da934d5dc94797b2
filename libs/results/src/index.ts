export { decimalText, ratioText } from './decimal-text.js';
export { itemOf, presentItem, presentResult, summarizeResult, type ExactItem, type Terms } from './present-result.js';
