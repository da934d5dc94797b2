import { ReceiverSlots, SLOTS_PER_ORIGIN } from './receiver-slots.js';

const takeAll = (slots, count, urlOf) => Array.from({ length: count }, (_, place) => slots.take(new URL(urlOf(place))));
const granted = (answers) => answers.filter((answer) => typeof answer === 'function');

it('turns away the line for one path, whatever its queries, and serves the next path', () => {
  const slots = new ReceiverSlots();
  const answers = takeAll(slots, 1000, (place) => `http://127.0.0.1/slow?job=${place}`);
  expect(granted(answers)).toHaveLength(16);
  expect(answers.at(-1) - answers[16]).toBeGreaterThan(9000);
  expect(granted(takeAll(slots, 1, () => 'http://127.0.0.1/quick'))).toHaveLength(1);

  answers[0]();
  expect(granted(takeAll(slots, 2, () => 'http://127.0.0.1/slow'))).toHaveLength(1);
});

it('turns away the line for one origin, whatever its paths, and serves the next origin', () => {
  const slots = new ReceiverSlots();
  expect(granted(takeAll(slots, 1000, (place) => `http://127.0.0.1:1/${place}`))).toHaveLength(SLOTS_PER_ORIGIN);
  expect(granted(takeAll(slots, 1, () => 'http://127.0.0.1:2/0'))).toHaveLength(1);
});
