import { LIMITS } from '@ssr/contract';
import { InputError, tooManyItems } from '../input-error.js';
import { decoded, visitXml, type Attributes } from '../xml/visit-xml.js';

/** A `testcase`, with what it takes over from the suites around it. A missing attribute is the empty string. */
export interface TestCase {
  readonly name: string;
  readonly time: string;
  readonly class: string;
  readonly file: string;
  readonly suite: string;
}

const SUITES = ['testsuite', 'testsuites'];

function unreadable(cause: string | Error): InputError {
  const detail = typeof cause === 'string' ? cause : 'it is not well formed, or was cut short';
  return new InputError(`Cannot read the XML of the test report: ${detail}.`);
}

/** pytest names no file, but writes "tests/test_shop.py::TestCart" as the class "tests.test_shop.TestCart". */
function pytestFile(owner: string): string {
  return owner && `${owner.split(/\.[A-Z]/, 1)[0].replaceAll('.', '/')}.py`;
}

function textsOf(attributes: Attributes): (...names: string[]) => string {
  return (...names) => decoded(names.map((name) => attributes[name] ?? '').find((text) => text !== '') ?? '').trim();
}

/** Visits the tests of one report, or of several that were joined end to end. A timed suite with none counts as one. */
export function eachTestCase(xml: string, visit: (test: TestCase) => void): void {
  if (xml.slice(0, xml.indexOf('<testsuite')).includes('<!ENTITY'))
    throw unreadable('it declares entities, which are never expanded');
  const open: { test: TestCase; countBefore: number }[] = [];
  let count = 0;
  /** Mocha and Cypress name the file only in an empty first suite, which the file's other suites follow. */
  let rootFile = '';
  const add = (test: TestCase): void => {
    if (++count > LIMITS.items) throw tooManyItems();
    visit(test);
  };
  visitXml(xml, unreadable, {
    open(element, attributes) {
      if (element !== 'testcase' && !SUITES.includes(element)) return;
      const text = textsOf(attributes());
      const outer = open.at(-1)?.test;
      const [name, time] = [text('name'), text('time')];
      const ownFile = text('file', 'filepath', 'filename');
      if (element === 'testsuites' || (element === 'testsuite' && name === 'Root Suite')) rootFile = ownFile;
      const file = ownFile || (outer?.file ?? '') || rootFile;
      if (element === 'testcase') {
        const [owner, suite] = [text('classname', 'class'), outer?.suite ?? ''];
        add({ name, time, file: file || (suite === 'pytest' ? pytestFile(owner) : ''), class: owner, suite });
      } else {
        open.push({ test: { name, time, file, class: '', suite: name }, countBefore: count });
      }
    },
    close(element) {
      const suite = SUITES.includes(element) ? open.pop() : undefined;
      if (element === 'testsuite' && suite?.countBefore === count && /[1-9]/.test(suite.test.time)) add(suite.test);
    },
  });
  if (open.length > 0) throw unreadable('it was cut short');
}
