import { refusalOfUrl } from './allowed-url.js';

const ORIGINS = ['http://127.0.0.1:8000', 'https://localhost'];

it.each(['http://127.0.0.1:8000', 'http://127.0.0.1:8000/hooks?token=1', 'HTTPS://LOCALHOST:443/a'])(
  'allows %s',
  (url) => expect(refusalOfUrl(url, ORIGINS)).toBeNull(),
);

it.each([
  ['http://127.0.0.1:80/', /is at http:\/\/127.0.0.1, which is not among/],
  ['http://localhost/', /not among/],
  ['http://127.0.0.1:8000@127.0.0.1:9000/', /is at http:\/\/127.0.0.1:9000/],
  ['http://me:word@127.0.0.1:8000/', /no user name or password/],
  ['blob:http://127.0.0.1:8000/a', /whole http or https URL/],
  ['/hooks', /whole http or https URL/],
  ['', /whole http or https URL/],
])('refuses "%s"', (url, cause) => expect(refusalOfUrl(url, ORIGINS)).toMatch(cause));

it('refuses all when no origin is listed', () => {
  expect(refusalOfUrl('http://127.0.0.1:8000', [])).toMatch(/Callbacks are off.*SSR_CALLBACK_ORIGINS/);
});
