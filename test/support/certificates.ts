import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const HAS_OPENSSL = spawnSync('openssl', ['version']).status === 0;

const CONFIG = `
[req]
distinguished_name = name
[name]
[ca]
default_ca = own
[own]
database = index.txt
default_md = sha256
default_crl_days = 2
`;

/**
 * Writes NAME.crt and NAME.key for the authorities `ca` and `other`, and for what `ca` has signed: `server`, whose name
 * is localhost, and `client`, who is the user `certified`. `locked.key` is the client's key under the password `open`,
 * and `revoked.crl` revokes the server's certificate.
 */
export function writeCertificates(folder: string) {
  const openssl = (args: string) => execFileSync('openssl', args.split(' '), { cwd: folder, stdio: 'pipe' });
  const issue = (name: string, subject: string, more: string) =>
    openssl(
      `req -config openssl.cnf -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 ` +
        `-keyout ${name}.key -out ${name}.crt -subj /CN=${subject} ${more}`,
    );
  writeFileSync(join(folder, 'openssl.cnf'), CONFIG);
  appendFileSync(join(folder, 'index.txt'), '');
  for (const name of ['ca', 'other']) issue(name, name, '-addext basicConstraints=critical,CA:TRUE');
  issue('server', 'localhost', '-CA ca.crt -CAkey ca.key -addext subjectAltName=DNS:localhost');
  issue('client', 'certified', '-CA ca.crt -CAkey ca.key');
  openssl('pkey -in client.key -out locked.key -aes128 -passout pass:open');
  openssl('ca -config openssl.cnf -cert ca.crt -keyfile ca.key -revoke server.crt');
  openssl('ca -config openssl.cnf -cert ca.crt -keyfile ca.key -gencrl -out revoked.crl');
}
