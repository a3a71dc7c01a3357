import { lookup } from 'node:dns/promises';
import { existsSync } from 'node:fs';
import type { Settings } from './settings.js';

export interface Host {
  /** A name, an IP address, or the folder of a socket. */
  name: string;
  /** Where to connect, if the name is not to be looked up. */
  address?: string;
  port: number;
}

const DEFAULT_PORT = 5432;

/** libpq has this compiled in: the first on Linux distributions, the second elsewhere. */
export const SOCKET_FOLDER = existsSync('/var/run/postgresql') ? '/var/run/postgresql' : '/tmp';

/** In the order of trying. Where no host is named, that is the local socket and then localhost. */
export function hostsOf(settings: Settings): Host[] {
  const [names, addresses, ports] = [settings.host, settings.hostaddr, settings.port].map((it) => it?.split(',') ?? []);
  const count = Math.max(names.length, addresses.length, 1);
  if (names.length > 0 && addresses.length > 0 && names.length !== addresses.length) {
    throw new Error(`host has ${names.length} entries and hostaddr has ${addresses.length}. Give as many of each.`);
  }
  if (ports.length > 1 && ports.length !== count) {
    throw new Error(`port has ${ports.length} entries for ${count} hosts. Give one for all, or one for each.`);
  }
  const entries = Array.from({ length: count }, (_, index): Host[] => {
    const port = Number(ports[ports.length > 1 ? index : 0] || DEFAULT_PORT);
    const address = addresses[index] || undefined;
    const name = names[index] || address;
    if (name) return [{ name, address, port }];
    const sockets = existsSync(`${SOCKET_FOLDER}/.s.PGSQL.${port}`) ? [SOCKET_FOLDER] : [];
    return [...sockets, 'localhost'].map((name) => ({ name, port }));
  });
  return inOrder(entries, settings).flat();
}

export async function addressesOf({ name, address }: Host, settings: Settings): Promise<string[]> {
  if (address || isSocket(name)) return [address ?? name];
  const found = await lookup(name, { all: true });
  return inOrder([...new Set(found.map((each) => each.address))], settings);
}

export function isSocket(address: string): boolean {
  return address.startsWith('/');
}

function inOrder<T>(items: T[], { load_balance_hosts }: Settings): T[] {
  if (load_balance_hosts !== 'random') return items;
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}
