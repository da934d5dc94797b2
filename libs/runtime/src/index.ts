export type { Logger } from 'pino';
export { createLogger } from './logger.js';
export { loadSettings, SettingsError, type Flags, type Settings } from './settings.js';
