/** Injects the pino logger, which is no class. */
export const LOGGER = Symbol('logger');
