import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import type { Settings } from './settings.js';

const STANDARD_ERROR = 2;

/** One JSON object a line, on standard error. `role` tells apart the parts of one process. */
export function createLogger({ logLevel }: Pick<Settings, 'logLevel'>, role: string): Logger {
  return pino(
    {
      level: logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // ioredis hangs the failed command on its errors, and AUTH's arguments are the password.
      redact: { paths: ['err.command'], remove: true },
    },
    destination({ fd: STANDARD_ERROR, sync: true }),
  ).child({ role });
}
