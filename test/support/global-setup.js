import { bundleServers } from './quick-start.js';

/** Does before any test what would otherwise count against the time of the first. */
export default async function setUp() {
  try {
    const { findRedisBinary } = await import('../../dist/libs/redis/src/index.js');
    await findRedisBinary((message) => console.error(message));
  } catch {
    // Tests that need neither a build nor Redis still run, and the others fail with this same cause.
    return;
  }
  await bundleServers();
}
