import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Log } from '../../log.js';
import type { Keywords } from './connection-string.js';

// The files that libpq looks for in the user's home.

const IS_WINDOWS = process.platform === 'win32';
const PASSWORD_LINE = new RegExp(`^${String.raw`((?:\\.|[^\\:])*):`.repeat(4)}${String.raw`((?:\\.|[^:])*)`}`);

export function userFile(path: string, windowsName = path.replace('.postgresql/', '')): string {
  return IS_WINDOWS ? join(process.env.APPDATA ?? '', 'postgresql', windowsName) : join(homedir(), path);
}

/** The parameters of a section of the user's service file, or else of the system's. */
export function readService(name: string): Keywords {
  const { PGSERVICEFILE, PGSYSCONFDIR } = process.env;
  const files = [
    PGSERVICEFILE || userFile('.pg_service.conf'),
    join(PGSYSCONFDIR || '/etc/postgresql-common', 'pg_service.conf'),
  ];
  for (const file of files.filter(existsSync)) {
    const lines = linesOf(file).map((line) => line.trim());
    const start = lines.indexOf(`[${name}]`);
    if (start < 0) continue;
    const keywords: Keywords = new Map();
    for (let index = start + 1; index < lines.length && !lines[index].startsWith('['); index++) {
      if (/^(#|$)/.test(lines[index])) continue;
      const [, keyword, value] = /^(\w+)=(.*)$/.exec(lines[index]) ?? [];
      if (!keyword) throw new Error(`Line ${index + 1} of ${file} is not of the form name=value.`);
      if (!keywords.has(keyword)) keywords.set(keyword, value);
    }
    return keywords;
  }
  throw new Error(`The database's service "${name}" is in neither ${files.join(' nor ')}.`);
}

/** The password of the first line that fits a host, port, database and user. */
export function readPassword(given: string | undefined, wanted: string[], log: Log): string | undefined {
  const file = given ?? userFile('.pgpass', 'pgpass.conf');
  if (!existsSync(file)) return undefined;
  if (!IS_WINDOWS && statSync(file).mode & 0o077) {
    log.warn({ file }, 'The password file is not used, since others can read it. Give it the mode 0600');
    return undefined;
  }
  const unescaped = (field: string): string => field.replace(/\\(.)/g, '$1');
  for (const line of linesOf(file)) {
    const fields = PASSWORD_LINE.exec(line)?.slice(1);
    if (fields && wanted.every((value, index) => fields[index] === '*' || unescaped(fields[index]) === value)) {
      return unescaped(fields[4]);
    }
  }
  return undefined;
}

function linesOf(file: string): string[] {
  return readFileSync(file, 'utf8').split(/\r?\n/);
}
