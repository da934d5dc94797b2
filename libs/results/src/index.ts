export { decimalText } from '@ssr/input';
export { etaOf } from './eta.js';
export { presentGoal } from './present-goal.js';
export {
  assembled,
  itemOf,
  presentInParts,
  presentItem,
  presentResult,
  type ExactItem,
  type ResultInParts,
} from './present-result.js';
export { csvPieces, resultToCsv } from './result-csv.js';
export { jsonPieces } from './result-json.js';
export { ratioText } from './rounded-text.js';
export { summarizeResult, type ResultSummary, type Terms } from './summarize-result.js';
