import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { hostsOf } from '../../../../src/archive/database/server/hosts.js';
import { readSettings } from '../../../../src/archive/database/server/settings.js';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith('PG')) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

it.each([
  ['postgres://ann@db', { user: 'ann', dbname: 'ann', host: 'db', sslmode: 'prefer' }],
  ['postgresql://a%40b:p%2F%23%C3%A9@db:6/d%20b', { user: 'a@b', password: 'p/#é', port: '6', dbname: 'd b' }],
  ['postgresql://u:a#b?c:d@e%@db/x', { password: 'a#b?c:d@e%', host: 'db', dbname: 'x' }],
  ['postgresql://db?user=a@b&password=1+1=2', { host: 'db', user: 'a@b', password: '1+1=2' }],
  ['postgresql://[::1]:7,b,%2Frun:8/x', { host: '::1,b,/run', port: '7,,8' }],
  ['postgresql://a/x?host=b&dbname=y&options=-c+a%3D1+-c%20b%3D%2B2', { host: 'b', options: '-c a=1 -c b=+2' }],
  [String.raw`host = db password='it\'s a \\' user=a\ b`, { host: 'db', password: "it's a \\", user: 'a b' }],
  ['postgresql://db?ssl=true', { sslmode: 'require' }],
  ['postgresql://db?ssl=true&sslmode=verify-full', { sslmode: 'verify-full' }],
  ['postgresql://db?sslrootcert=system', { sslmode: 'verify-full' }],
])('reads %s', (url, settings) => {
  expect(readSettings(url)).toMatchObject(settings);
});

it.each([
  'gssencmode=require',
  'keepalives_interval=5',
  'tcp_user_timeout=1000',
  'target_session_attrs=standby',
  'connection_limit=1',
  'connect_timeout=soon',
  'sslmode=required',
  'schema=other',
  'require_auth=md5,!password',
  'replication=database',
  'pgbouncer=true',
  'constructor=1',
])('refuses %s by name', (parameter) => {
  expect(() => readSettings(`postgresql://db/x?${parameter}`)).toThrow(` ${parameter.split('=')[0]} in DATABASE_URL`);
});

it('takes from the environment only what the URL leaves open, and names the variable at fault', () => {
  vi.stubEnv('PGSSLMODE', 'strict');
  vi.stubEnv('PGPORT', '7');
  expect(readSettings('postgresql://db?sslmode=require')).toMatchObject({ sslmode: 'require', port: '7' });
  expect(() => readSettings('postgresql://db')).toThrow('sslmode in PGSSLMODE');
});

it.each(['postgresql://u:secret/1@db/x', 'postgresql://u:12/secret@db/x', "password='secret", 'mysql://u:secret@db'])(
  'refuses %s without repeating the password',
  (url) => {
    expect(() => readSettings(url)).toThrow(/^DATABASE_URL(?!.*secret)/);
  },
);

it('pairs hosts with ports and addresses, and shuffles them if asked', () => {
  const hosts = (text: string) => hostsOf(readSettings(text)).map(({ name, port }) => `${name}:${port}`);
  expect(hosts('postgresql://a:1,b/x')).toEqual(['a:1', 'b:5432']);
  expect(hosts('host=a,b port=7')).toEqual(['a:7', 'b:7']);
  expect(() => hosts('host=a,b port=1,2,3')).toThrow('3 entries for 2 hosts');
  expect(() => hosts('host=a,b hostaddr=::1')).toThrow('hostaddr has 1');
  const firsts = Array.from({ length: 60 }, () => hosts('host=a,b port=7 load_balance_hosts=random')[0]);
  expect(new Set(firsts).size).toBe(2);
});
