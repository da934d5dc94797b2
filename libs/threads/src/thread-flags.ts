/**
 * Node's flags for a Piscina thread, in place of the inherited ones: under `--input-type` it could not load a file.
 *
 * Piscina tries `require` before `import`, and Node 20 aborts the whole process if a thread is ended while it requires
 * an ES module. With that feature off, Piscina falls back on `import`, which is safe to interrupt.
 */
export const THREAD_FLAGS = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);
