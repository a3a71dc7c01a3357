import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '../problem/input-error.js';
import type { Archive } from './archive.js';
import { announce } from './events.js';
import { isId, newId } from './ids.js';
import type { Role, TokenRecord } from './records.js';
import { checkText, TEXT_LIMITS } from './user-text.js';

const omit = { secretHash: true } as const;

/** The secret is given once and never stored. The name is the author of what the token makes. */
export async function createToken(
  archive: Archive,
  input: { name: string; role: Role },
): Promise<{ token: TokenRecord; secret: string }> {
  const name = checkText(input.name, TEXT_LIMITS.tag, ['name'])?.trim();
  if (!name) throw new InputError({ message: 'Give the token a name.', code: 'INVALID_VALUE', field: ['name'] });
  const secret = `kcover_${randomBytes(32).toString('base64url')}`;
  const token = await archive.transaction(async (db) => {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('kcover tokens'))`;
    if (await db.token.findFirst({ where: { name, revokedAt: null } })) {
      const message = `A token named "${name}" exists. Revoke it first, or choose another name.`;
      throw new InputError({ message, code: 'NAME_TAKEN', field: ['name'] });
    }
    const data = { id: newId(), name, role: input.role, secretHash: hashOf(secret), createdAt: new Date() };
    return db.token.create({ data, omit });
  });
  return { token, secret };
}

export function listTokens({ db }: Archive): Promise<TokenRecord[]> {
  return db.token.findMany({ omit, orderBy: { id: 'asc' } });
}

export async function revokeToken(archive: Archive, idOrName: string): Promise<TokenRecord> {
  const name = checkText(idOrName, TEXT_LIMITS.name, ['id']) ?? '';
  return archive.transaction(async (db) => {
    const OR = isId(name) ? [{ id: name }, { name }] : [{ name }];
    const token = await db.token.findFirst({ where: { OR }, orderBy: { revokedAt: { sort: 'desc', nulls: 'first' } } });
    if (!token) {
      throw new InputError({ message: `No token has the id or name "${name}".`, code: 'NOT_FOUND', field: ['id'] });
    }
    await announce(db, { type: 'token' });
    return db.token.update({ where: { id: token.id }, data: { revokedAt: token.revokedAt ?? new Date() }, omit });
  });
}

export function authenticate({ db }: Archive, secret: string): Promise<TokenRecord | null> {
  return db.token.findFirst({ where: { secretHash: hashOf(secret), revokedAt: null }, omit });
}

/** Whether any token is still valid. */
export async function hasTokens({ db }: Archive): Promise<boolean> {
  return (await db.token.count({ where: { revokedAt: null } })) > 0;
}

/** A secret has 256 random bits, so it needs no salt and no slow hash. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
