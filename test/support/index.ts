export { cleanUp, onCleanUp, tempFolder } from './cleanup.js';
export {
  builtFile,
  quickFile,
  spawnNode,
  spawnServer,
  spawnSsr,
  type SpawnOptions,
  type TestProcess,
} from './processes.js';
export { newCallbackSecret, startReceiver } from './receiver.js';
export { freePort, startRedis, type TestRedis } from './redis.js';
export { waitFor } from './wait.js';
