import { EventEmitter } from 'node:events';
import { InFlight } from './in-flight.js';

const MB = 2 ** 20;

function begin(inFlight) {
  const response = Object.assign(new EventEmitter(), { set: () => undefined });
  inFlight.track({}, response, () => undefined);
  return response;
}

describe('InFlight', () => {
  it('refuses large requests while others hold the memory, but never small ones', () => {
    const inFlight = new InFlight();
    const [first, second] = [begin(inFlight), begin(inFlight)];
    inFlight.hold(first, 512 * MB);
    inFlight.hold(second, 1000);
    expect(() => inFlight.hold(second, MB)).toThrow(expect.objectContaining({ status: 429 }));
    first.emit('close');
    expect(() => inFlight.hold(second, MB)).not.toThrow();
  });

  it('aborts the signal of a caller who has left, whenever it is asked for', () => {
    const inFlight = new InFlight();
    const response = begin(inFlight);
    const signal = inFlight.signalOf(response);
    expect(signal.aborted).toBe(false);
    response.emit('close');
    expect([signal.aborted, inFlight.signalOf(response).aborted]).toEqual([true, true]);
  });

  it('finishes by ending the waits, and refuses what comes after', async () => {
    const inFlight = new InFlight();
    const response = begin(inFlight);
    inFlight.signalOf(response).addEventListener('abort', () => setImmediate(() => response.emit('close')));
    await inFlight.finish(3_600_000);
    expect(() => begin(inFlight)).toThrow(expect.objectContaining({ status: 503 }));
  });
});
