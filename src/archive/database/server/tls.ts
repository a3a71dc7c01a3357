import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import {
  checkServerIdentity,
  createSecureContext,
  type ConnectionOptions,
  type PeerCertificate,
  type SecureContext,
  type SecureVersion,
} from 'node:tls';
import { messageOf, type Log } from '../../log.js';
import type { Settings } from './settings.js';
import { userFile } from './user-files.js';

const DEFAULT_FILES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
};
const SYSTEM_ROOTS = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

type FileParameter = keyof typeof DEFAULT_FILES;

/** Whether to use TLS, for each try at one address. */
export function tlsTries({ sslmode }: Settings): boolean[] {
  return { disable: [false], allow: [false, true], prefer: [true, false] }[sslmode] ?? [true];
}

/** Refuses parameters that contradict each other, and tells of files that libpq passes over in silence. */
export function checkTls(settings: Settings, log: Log): void {
  const { sslmode, sslrootcert, sslnegotiation } = settings;
  if (sslrootcert === 'system' && sslmode !== 'verify-full') {
    throw new Error(`sslrootcert=system needs sslmode=verify-full, not ${sslmode}.`);
  }
  if (sslnegotiation === 'direct' && tlsTries(settings).includes(false)) {
    throw new Error(`sslnegotiation=direct needs sslmode=require or stronger, not ${sslmode}.`);
  }
  for (const parameter of Object.keys(DEFAULT_FILES) as FileParameter[]) {
    const file = settings[parameter];
    if (file && file !== 'system' && !existsSync(file)) log.warn({ file }, `The file of ${parameter} does not exist`);
  }
}

/** The files are read for each connection, so that renewed certificates need no restart. */
export function tlsOptions(settings: Settings, host: string): ConnectionOptions {
  const { sslmode, sslrootcert, sslsni } = settings;
  const ca = sslmode === 'no-verify' ? undefined : readRoots(settings);
  // Without a file of roots, verify-full trusts Node's. verify-ca cannot: anyone can get some certificate from those.
  const needsFile = sslmode === 'verify-ca' || (sslmode === 'verify-full' && sslrootcert && sslrootcert !== 'system');
  if (!ca && needsFile) {
    throw new Error(`sslmode=${sslmode} needs sslrootcert, and ${pathOf(settings, 'sslrootcert')} does not exist`);
  }
  return {
    secureContext: contextOf(settings, ca),
    rejectUnauthorized: Boolean(ca) || sslmode === 'verify-full',
    servername: sslsni === '0' || isIP(host) ? undefined : host,
    checkServerIdentity: (_, certificate) => (sslmode === 'verify-full' ? checkName(host, certificate) : undefined),
  };
}

function contextOf(settings: Settings, ca?: Buffer): SecureContext {
  const cert = settings.sslcertmode === 'disable' ? undefined : read(settings, 'sslcert');
  const key = cert && read(settings, 'sslkey');
  if (cert && !key) throw new Error(`sslcert needs sslkey, and ${pathOf(settings, 'sslkey')} does not exist`);
  try {
    return createSecureContext({
      ca,
      // Node reads only the first list of a file.
      crl: (ca && read(settings, 'sslcrl'))?.toString().split(/(?<=-----END X509 CRL-----\s*)(?=-----BEGIN)/),
      cert,
      key,
      passphrase: settings.sslpassword,
      minVersion: settings.ssl_min_protocol_version as SecureVersion | undefined,
      maxVersion: settings.ssl_max_protocol_version as SecureVersion | undefined,
    });
  } catch (cause) {
    const advice = 'sslcert, sslkey and sslcrl must be PEM files, and an encrypted key needs its sslpassword';
    throw new Error(`${advice} (${messageOf(cause)})`, { cause });
  }
}

/** Unlike Node, libpq also finds an IP address among a certificate's names, if it lists no addresses. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const mayBeNamed = isIP(host) && !names.some((name) => name.startsWith('IP Address:'));
  if (mayBeNamed && (certificate.subject.CN === host || names.includes(`DNS:${host}`))) return undefined;
  return checkServerIdentity(host, certificate);
}

function readRoots(settings: Settings): Buffer | undefined {
  if (settings.sslrootcert !== 'system') return read(settings, 'sslrootcert');
  const file = process.env.SSL_CERT_FILE || SYSTEM_ROOTS.find(existsSync);
  return file ? readFileSync(file) : undefined;
}

function read(settings: Settings, parameter: FileParameter): Buffer | undefined {
  const path = pathOf(settings, parameter);
  return existsSync(path) ? readFileSync(path) : undefined;
}

function pathOf(settings: Settings, parameter: FileParameter): string {
  return settings[parameter] ?? userFile(`.postgresql/${DEFAULT_FILES[parameter]}`);
}
