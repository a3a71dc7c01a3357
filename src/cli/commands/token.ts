import type { Command } from 'commander';
import { printable } from '../printable.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { type Client, USER_ERRORS } from '../remote/client.js';
import { oneOf } from '../remote/flag-values.js';
import { minute, tableText } from '../remote/table.js';

interface Token {
  name: string;
  role: string;
  createdAt: string;
  revokedAt: string | null;
}

export function register(program: Command): void {
  const token = program.command('token').description('manage the tokens that give access to a server');
  addArchiveFlags(token.command('create'))
    .description('make a token and print its secret, which is shown only this once')
    .argument('<name>', 'whose it is; runs record it as their author')
    .requiredOption('--role <role>', 'reader, writer or admin', oneOf(['reader', 'writer', 'admin']))
    .action((name: string, flags: ArchiveFlags & { role: string }) =>
      withArchive(flags, (client) => create(client, name, flags.role), { creates: true }),
    );
  addArchiveFlags(token.command('list'))
    .description('list the tokens, without their secrets')
    .action((flags: ArchiveFlags) => withArchive(flags, list));
  addArchiveFlags(token.command('revoke'))
    .description('end a token at once')
    .argument('<name>', 'its name or id')
    .action((name: string, flags: ArchiveFlags) => withArchive(flags, (client) => revoke(client, name)));
}

async function create(client: Client, name: string, role: string): Promise<void> {
  const { createToken } = await client.graphql<{ createToken: { secret: string } }>(
    `mutation ($input: CreateTokenInput!) { createToken(input: $input) { secret ${USER_ERRORS} } }`,
    { input: { name, role } },
  );
  console.log(createToken.secret);
}

async function list(client: Client): Promise<void> {
  const { tokens } = await client.graphql<{ tokens: Token[] }>('{ tokens { name role createdAt revokedAt } }');
  const rows = tokens.map((it) => [it.name, it.role.toLowerCase(), minute(it.createdAt), minute(it.revokedAt)]);
  process.stdout.write(tableText(['Name', 'Role', 'Created (UTC)', 'Revoked (UTC)'], rows));
}

async function revoke(client: Client, id: string): Promise<void> {
  const { revokeToken } = await client.graphql<{ revokeToken: { token: Token } }>(
    `mutation ($id: ID!) { revokeToken(id: $id) { token { name } ${USER_ERRORS} } }`,
    { id },
  );
  console.log(`Revoked the token of ${printable(revokeToken.token.name)}.`);
}
