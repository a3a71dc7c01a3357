import type { IncomingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { InputError } from '../../problem/input-error.js';

export interface SiteRules {
  /** Other web pages that may call the API, such as `https://grafana.example.org`. */
  allowedOrigins?: string[];
  /** Names under which the server is reached, besides `localhost` and IP addresses. */
  allowedHosts?: string[];
}

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  if (!isIP(host)) return host.toLowerCase() === 'localhost';
  return loopback.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4');
}

/** Keeps other web pages from using a visitor's browser to reach the server. Scripts send no Origin, and pass. */
export class SiteGuard {
  readonly origins: string[];
  private readonly hostnames: Set<string>;

  /** `needsToken`: nothing can be read without one, so a name rebound to this address would gain nothing. */
  constructor(
    { allowedOrigins = [], allowedHosts = [] }: SiteRules,
    private readonly needsToken: boolean,
  ) {
    this.origins = allowedOrigins.map(readOrigin);
    this.hostnames = new Set(['localhost', ...allowedHosts.map(readHostname)]);
  }

  /** Why the request is refused, or null. */
  objection(headers: IncomingHttpHeaders): string | null {
    const { host = '', origin } = headers;
    if (!this.isOwnHost(host)) {
      return `This server does not answer to the name "${host}". If it is yours, start it with --allow-host NAME.`;
    }
    if (origin !== undefined) {
      if (this.origins.includes(origin) || isSameOrigin(origin, host)) return null;
      return `Pages at ${origin} may not use this server. To let them, start it with --allow-origin ORIGIN.`;
    }
    // Images, scripts and frames of other pages come without an Origin. Following a link is fine.
    const isForeign = ['cross-site', 'same-site'].includes(headers['sec-fetch-site'] ?? '');
    return isForeign && headers['sec-fetch-dest'] !== 'document' ? 'Other pages may not embed this server.' : null;
  }

  private isOwnHost(host: string): boolean {
    if (this.needsToken) return true;
    const hostname = URL.parse(`http://${host}`)?.hostname ?? '';
    // An address, unlike a name, cannot be pointed at this server by someone else.
    return this.hostnames.has(hostname) || isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
  }
}

function isSameOrigin(origin: string, host: string): boolean {
  const url = URL.parse(origin);
  return url !== null && url.host !== '' && url.host === URL.parse(`${url.protocol}//${host}`)?.host;
}

function readOrigin(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && !text.includes('*')) return url.origin;
  const message = `"${text}" is not an origin. Name each in full, such as https://grafana.example.org.`;
  throw new InputError({ code: 'INVALID_VALUE', message });
}

function readHostname(text: string): string {
  const url = /[/*]/.test(text) ? null : URL.parse(`http://${text}`);
  if (url) return url.hostname;
  const message = `"${text}" is not a host name. Name each in full, such as kcover.example.org.`;
  throw new InputError({ code: 'INVALID_VALUE', message });
}
