import { utf8Of } from './text-bytes.js';

it.each([0, 100, 1_000_000])('encodes texts whole, when %d bytes are expected', (expectedBytes) => {
  const texts = Array.from({ length: 20_000 }, (_, at) => ['é', '合计', '😀', ''][at % 4] + at);
  expect(Buffer.from(utf8Of(texts, expectedBytes)).toString()).toBe(texts.join(''));
});
