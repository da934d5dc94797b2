import { cleanUp, onCleanUp, startRedis, waitFor } from '../../../test/support/index.js';

afterEach(cleanUp);

it('ends the copies of a connection with it, even one that BullMQ reopens', async () => {
  const redis = await startRedis();
  const [admin, original] = await Promise.all([redis.connect(), redis.connect()]);
  const copy = original.duplicate();
  onCleanUp(() => copy.disconnect());
  await copy.ping();
  const isAlone = async () => copy.status === 'end' && /connected_clients:1\s/.test(await admin.info('clients'));

  original.disconnect();
  await waitFor('the copy to end', isAlone);
  await expect(copy.connect()).rejects.toThrow('closed');
  await waitFor('it to end again', isAlone);
});
