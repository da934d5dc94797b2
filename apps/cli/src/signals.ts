const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Aborts on Ctrl-C or SIGTERM, in place of ending the process. Repeats are ignored, because `npm` passes on the
 * signal that a terminal has already sent to its whole process group.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => controller.abort());
  return controller.signal;
}
