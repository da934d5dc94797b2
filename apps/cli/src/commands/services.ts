import { setFlagsFromString } from 'node:v8';
import { startCourier } from '@ssr/callbacks';
import { startPrivateRedis } from '@ssr/redis';
import { createLogger, loadSettings, type Flags, type Settings } from '@ssr/runtime';
import { runUntilStopped, type Part, type Start } from '../lifecycle.js';
import { print } from '../terminal/output.js';

export interface ServeFlags extends Flags {
  worker: boolean;
}

const EXAMPLE_REQUEST = '{"items": [20, 25, 46]}';

/** Parts stop in the reverse of this order: the worker hands its work back while Redis is still there. */
export function serve({ worker: withWorker, ...flags }: ServeFlags): Promise<void> {
  let settings = loadSettings(flags);
  const logger = createLogger(settings, 'serve');
  return runUntilStopped(logger, async (start) => {
    if (!settings.redis) {
      const { address } = await start(async () => {
        const redis = await startPrivateRedis(settings.dataDir, logger);
        return { address: redis.address, close: () => redis.stop() };
      });
      settings = { ...settings, redis: address };
    }
    const { url } = await start(() => startApi(settings));
    if (withWorker) await start(() => startWorker(settings));
    await joinCouriers(start, settings);
    print(welcomeLines(url, settings, withWorker));
  });
}

export function api(flags: Flags): Promise<void> {
  return runRole('api', startApi, loadSettings(flags));
}

export function worker(flags: Flags): Promise<void> {
  return runRole('worker', startWorker, loadSettings(flags));
}

function runRole(role: string, startRole: (settings: Settings) => Promise<Part>, settings: Settings): Promise<void> {
  return runUntilStopped(createLogger(settings, role), async (start) => {
    await start(() => startRole(settings));
    await joinCouriers(start, settings);
  });
}

/** Every process that has the settings delivers callbacks, so they go out while any of them lives. */
async function joinCouriers(start: Start, settings: Settings): Promise<void> {
  if (settings.callbackOrigins.length > 0) await start(() => startCourier(settings));
}

async function startApi(settings: Settings): Promise<Part & { url: string }> {
  return (await loadLeanly(() => import('../../../api/src/index.js'))).startApi(settings);
}

async function startWorker(settings: Settings): Promise<Part> {
  return (await loadLeanly(() => import('../../../worker/src/index.js'))).startWorker(settings);
}

/** What loading allocates survives, so V8 would enlarge the young generation by some 20 MB that a server never needs. */
function loadLeanly<Module>(load: () => Promise<Module>): Promise<Module> {
  setFlagsFromString('--semi-space-growth-factor=1');
  return load().finally(() => setFlagsFromString('--semi-space-growth-factor=2'));
}

function welcomeLines(url: string, { apiKeys, adminKeys }: Settings, withWorker: boolean): string[] {
  const key = apiKeys.length + adminKeys.length > 0 ? ' -H "Authorization: Bearer $SSR_API_KEY"' : '';
  return [
    '',
    `The console is at ${url} and the API reference at ${url}/docs`,
    ...(withWorker ? [] : ['Jobs wait until `ssr worker` runs.']),
    'Try it from another terminal:',
    '',
    `  curl '${url}/v1/jobs?wait=10'${key} -H 'Content-Type: application/json' -d '${EXAMPLE_REQUEST}'`,
    '',
    'Ctrl-C stops the server. Unfinished jobs go on at the next start.',
  ];
}
