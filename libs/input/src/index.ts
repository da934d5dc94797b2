export type { ItemTable, Reading } from './reading.js';
