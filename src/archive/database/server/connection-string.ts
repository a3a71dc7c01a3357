/** libpq's parameters by their keywords. No message here repeats the text, which may hold a password. */
export type Keywords = Map<string, string>;

const SCHEME = /^postgres(?:ql)?:\/\//;
/** The user and password may hold a raw `?`, `#` or `@`. An `@` after `?name=` belongs to the query. */
const URL_PARTS = /^(?:(?![^/@]*\?\w+=)([^/@]*(?:@[^/?@]*)*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([^:]*))(?::(\d*))?$/;
const PAIR = /\s*(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|(?!')((?:\\.|[^\\\s])*))\s*/gsy;

/** Reads either form that libpq takes: a URL, or `host=db dbname=kcover`. */
export function parseConnectionString(text: string): Keywords {
  return SCHEME.test(text) ? parseUrl(text.replace(SCHEME, '')) : parsePairs(text);
}

function parseUrl(text: string): Keywords {
  const [, credentials, authority, path = '', query = ''] = URL_PARTS.exec(text)!;
  const hosts = authority.split(',').map((host) => HOST_AND_PORT.exec(host));
  if (hosts.includes(null) || (credentials === undefined && authority.includes(':') && path.includes('@'))) {
    throw new Error(
      'DATABASE_URL has a host or port that cannot be read. Write a / in a password as %2F, or set PGPASSWORD.',
    );
  }
  const [user, ...password] = (credentials ?? '').split(':');
  const parts = {
    user,
    password: password.join(':'),
    host: hosts.map((match) => match![1] ?? match![2]).join(),
    port: hosts.map((match) => match![3]).join(),
    dbname: path,
  };
  const keywords: Keywords = new Map();
  for (const [name, value] of Object.entries(parts)) if (value) keywords.set(name, decode(value));
  for (const pair of query.split('&').filter(Boolean)) {
    const [, name, value] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new Error('DATABASE_URL has a parameter that is not of the form name=value.');
    // A + is itself, as in libpq, but not between options, where URL libraries write it for a space.
    keywords.set(name, decode(name === 'options' ? value.replace(/(?<=(?:^|\+)-c)\+|\+(?=-)/g, ' ') : value));
  }
  return keywords;
}

function parsePairs(text: string): Keywords {
  const pairs = [...text.matchAll(PAIR)];
  if (pairs.map(([pair]) => pair).join('') !== text) {
    throw new Error(
      'DATABASE_URL must look like postgresql://user:password@host:5432/database, or like "host=db dbname=kcover".',
    );
  }
  return new Map(pairs.map(([, name, quoted, bare]) => [name, (quoted ?? bare).replace(/\\(.)/gs, '$1')]));
}

/** A % that starts no escape stands for itself. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
