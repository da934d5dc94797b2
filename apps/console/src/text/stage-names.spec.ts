import { stageName } from './stage-names.js';

test.each([
  ['covers', 'Trying candidate groups'],
  ['some-new-kind', 'Some new kind'],
  ['constructor', 'Constructor'],
])('the stage %s is shown as "%s"', (kind, name) => expect(stageName(kind)).toBe(name));
