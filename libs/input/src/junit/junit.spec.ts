import { read, refusal } from '../testing/readings.js';

const element = (tag, attributes, inside = '') =>
  `<${tag}${Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('')}>${inside}</${tag}>\n`;
const suite = (name, ...tests) => element('testsuite', { name, time: 99 }, tests.join(''));
const testCase = (classname, name, time, more = {}) => element('testcase', { classname, name, time, ...more });
const report = (...suites) => `<?xml version="1.0" encoding="utf-8"?>\n<testsuites>${suites.join('')}</testsuites>`;
const timings = async (xml, per) => {
  const { labels, values } = await read(xml, { per });
  return Object.fromEntries(labels.map((label, at) => [label, values[at]]));
};

const pytest = report(
  suite(
    'pytest',
    testCase('tests.test_shop.TestCart', 'test_add[a&amp;b&#x1F600;]', '1.250'),
    '<testcase classname="tests.test_shop" name="total" time="3.35"><failure><![CDATA[<testcase time="9"/>]]></failure></testcase>',
    testCase('tests.test_login', 'test_form', '2.1'),
  ),
);

describe('a JUnit report', () => {
  it('from pytest has an item for each test, class or file', async () => {
    expect(await read(pytest)).toMatchObject({
      format: 'junit',
      unit: 's',
      labels: ['tests.test_shop.TestCart.test_add[a&b😀]', 'tests.test_shop.total', 'tests.test_login.test_form'],
      total: '6.7',
      warnings: [],
    });
    expect(Object.keys(await timings(pytest, 'class'))).toHaveLength(3);
    expect(await timings(pytest, 'file')).toEqual({ 'tests/test_shop.py': '4.6', 'tests/test_login.py': '2.1' });
  });

  it('from Jest names a test once, and adds up exactly', async () => {
    const test = (name, time, file) => testCase(name, name, time, { file });
    const xml = report(
      suite('cart', test('cart adds', 0.1, 'a.ts'), test('cart pays', 0.2, 'b.ts')),
      suite('login', test('login works', '1e-3', 'b.ts')),
    );
    expect(await timings(xml)).toEqual({ 'cart adds': '0.1', 'cart pays': '0.2', 'login works': '0.001' });
    expect(await timings(xml, 'suite')).toEqual({ cart: '0.3', login: '0.001' });
    expect(await timings(xml, 'file')).toEqual({ 'a.ts': '0.1', 'b.ts': '0.201' });
  });

  it('from Maven may be several files joined, with grouped digits and untimed tests', async () => {
    const file = (name) =>
      `<?xml version="1.0"?>\n${suite(name, testCase(name, 'slow', '1,234.5'), `<testcase classname="${name}" name="off"/>`)}`;
    expect(await read(file('x.A') + file('x.B'), { per: 'file' })).toMatchObject({
      labels: ['x.A', 'x.B'],
      total: '2469',
      warnings: [
        expect.stringContaining('their class stands for it'),
        'Counted 2 tests with no time as 0 (items 1 and 3).',
      ],
    });
  });

  it('from Go counts no subtest twice', async () => {
    const times = { 'TestA/one': 1, 'TestA/two/deep': 2, 'TestA/two': 2, TestA: 3.01, TestP: 0, 'TestP/x': 4 };
    const xml = report(suite('pkg', ...Object.entries(times).map(([name, time]) => testCase('pkg', name, time))));
    expect(await timings(xml)).toEqual({ 'pkg.TestA': '3.01', 'pkg.TestP': '4' });
  });

  it('may time only its suites, nest them, and declare its encoding', async () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-2"?>${suite('all', suite('\xb3\xf3d\xbc'), suite('b'))}`;
    expect(await read(Buffer.from(xml, 'latin1'))).toMatchObject({ labels: ['łódź', 'b'], total: '198', warnings: [] });
  });

  it('expands no entity', async () => {
    const tests = suite('s', testCase('', '&big;', 1), testCase('', 'b', 2));
    expect((await refusal(`<!DOCTYPE s [<!ENTITY big "xx">]>${tests}`)).message).toMatch(/entities.*never expanded/);
    expect((await read(`<!DOCTYPE s SYSTEM "other.dtd">${tests}`)).labels).toEqual(['&big;', 'b']);
  });

  it.each([
    [pytest.slice(0, 200), {}, /cut short/],
    [pytest.replace('</testsuite>\n</testsuites>', ''), {}, /cut short/],
    [pytest.replace('2.1', 'slow'), {}, /"slow" of the test "tests.test_login.test_form"/],
    [pytest.replace('test_form', 'x'.repeat(2_000)), {}, /limit of 2,000 characters/],
    ['<testsuite>'.repeat(200), {}, /nested too deeply/],
    [pytest, { per: 'suite' }, /All the tests are in one suite/],
    [pytest, { column: 'name' }, /column is set, but a test report has none/],
    [pytest, { togetherColumn: 'file' }, /togetherColumn is set/],
    ['<?xml version="1.0"?><prices/>', {}, /no JUnit report/],
    ['1\n2\n', { per: 'file' }, /not a JUnit report/],
  ])('names fault %#', async (xml, options, message) => {
    expect((await refusal(xml, options)).message).toMatch(message);
  });
});
