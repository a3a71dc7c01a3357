import { describe, expect, it } from 'vitest';
import { isLoopback, SiteGuard } from '../../../src/api/http/site-guard.js';

const rules = { allowedOrigins: ['https://Grafana.example.org/'], allowedHosts: ['kcover.example.org'] };
const guard = new SiteGuard(rules, false);
const host = '127.0.0.1:4000';

describe('SiteGuard', () => {
  it.each([
    { host },
    { host: 'LOCALHOST:4000' },
    { host: '[::1]:4000', origin: 'http://[::1]:4000' },
    { host, origin: `http://${host}`, 'sec-fetch-site': 'same-origin' },
    { host, origin: 'https://grafana.example.org', 'sec-fetch-site': 'cross-site' },
    { host: 'kcover.example.org', origin: 'https://kcover.example.org' },
    { host, 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
  ])('admits %o', (headers) => {
    expect(guard.objection(headers)).toBeNull();
  });

  it.each([
    [{}, '--allow-host'],
    [{ host: 'rebound.example:4000', origin: 'http://rebound.example:4000' }, '--allow-host'],
    [{ host: 'localhost.example' }, '--allow-host'],
    [{ host: '127.0.0.1.example' }, '--allow-host'],
    [{ host, origin: 'https://other.example' }, '--allow-origin'],
    [{ host, origin: 'http://127.0.0.1:3000' }, '--allow-origin'],
    [{ host, origin: 'http://grafana.example.org' }, '--allow-origin'],
    [{ host, origin: 'null' }, '--allow-origin'],
    [{ host, 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' }, 'embed'],
  ])('refuses %o', (headers, cure) => {
    expect(guard.objection(headers)).toContain(cure);
  });

  it('answers to any name where everything needs a token, but not to any origin', () => {
    const closed = new SiteGuard({}, true);
    expect(closed.objection({ host: 'lab.example' })).toBeNull();
    expect(closed.objection({ host: 'lab.example', origin: 'https://other.example' })).toContain('--allow-origin');
  });

  it.each(['*', 'null', 'grafana.example.org', 'https://*.example.org'])('does not take %s for an origin', (origin) => {
    expect(() => new SiteGuard({ allowedOrigins: [origin] }, false)).toThrow('is not an origin');
  });
});

it('knows loopback from the rest', () => {
  expect(['127.0.0.1', '127.8.0.1', '::1', 'localhost'].filter((it) => !isLoopback(it))).toEqual([]);
  expect(['0.0.0.0', '::', '', '192.0.2.1', '127.example', 'lab'].filter(isLoopback)).toEqual([]);
});
