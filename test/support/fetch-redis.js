/** Gets a Redis before any test starts, so that a slow first download does not count against a test's time. */
export default async function fetchRedis() {
  try {
    const { findRedisBinary } = await import('../../dist/libs/redis/src/index.js');
    await findRedisBinary((message) => console.error(message));
  } catch {
    // Tests that need no Redis still run, and the others fail with this same cause.
  }
}
