import { describeAddress, parseRedisUrl } from './address.js';

describe('parseRedisUrl', () => {
  it.each([
    ['redis://cache', { topology: 'single', endpoints: [{ host: 'cache', port: 6379 }], tls: false, db: 0 }],
    ['redis://[::1]:7000/3', { endpoints: [{ host: '::1', port: 7000 }], db: 3 }],
    ['rediss://me:p%40ss@cache:1/', { tls: true, username: 'me', password: 'p@ss' }],
    ['redis://:a/b@c:d?@cache', { username: undefined, password: 'a/b@c:d?' }],
    ['unix:///run/redis.sock', { topology: 'socket', path: '/run/redis.sock' }],
    ['rediss+cluster://a:1,b:2', { topology: 'cluster', tls: true, endpoints: [{ port: 1 }, { port: 2 }] }],
    [
      'redis+sentinel://:one@a,b:2/main/4?sentinelPassword=two',
      { master: 'main', db: 4, password: 'one', sentinelPassword: 'two', endpoints: [{ port: 26379 }, { port: 2 }] },
    ],
  ])('reads %s', (url, expected) => {
    expect(parseRedisUrl(url)).toMatchObject(expected);
  });

  it.each([
    ['http://:hunter2@cache', /must look like/],
    ['redis://:hunter2@cache:99999', /port/],
    ['redis://:hunter2@a,b', /to list hosts/],
    ['redis://:hunter2@cache/zero', /database as a number/],
    ['redis://:hunter2%@cache', /%25/],
    ['redis://cache?password=hunter2', /no query/],
    ['redis+sentinel://:hunter2@cache', /name the master/],
    ['redis+cluster://:hunter2@cache/1', /only one/],
  ])('refuses %s without quoting the password', (url, message) => {
    expect(() => parseRedisUrl(url)).toThrow(message);
    expect(() => parseRedisUrl(url)).not.toThrow(/hunter2/);
  });

  it('describes an address without its password', () => {
    expect(describeAddress(parseRedisUrl('redis+cluster://me:hunter2@a:1,b:2'))).toBe('a:1,b:2');
  });
});
