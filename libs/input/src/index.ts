export { checkRequest } from './check-request.js';
export { decimalText } from './decimal-text.js';
export { InputError, tooManyBytes, type FaultDetails, type InputFault } from './input-error.js';
export { rulesAt } from './items/item-rules.js';
export { parseRequest, type ParsedRequest } from './json/parse-request.js';
export { checkOptions, timeLimitOf, type FileOptions, type ReadingOptions, type Settings } from './options.js';
export { readFile } from './read-file.js';
export { readItems } from './read-items.js';
export type { FileReading, ItemTable, Reading } from './reading.js';
