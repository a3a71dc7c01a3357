import { createHash, timingSafeEqual } from 'node:crypto';
import type { Role } from '../archive/records.js';
import { authenticate } from '../archive/tokens.js';
import type { Service } from '../service/service.js';
import { refusal } from './errors.js';

export interface AccessRules {
  /** Turns access control on. */
  adminToken?: string;
  /** The author of what is done with `adminToken`. */
  adminName?: string | null;
  /** Callers with no token are readers. */
  anonymousReading?: boolean;
}

export interface Viewer {
  accessControl: boolean;
  name: string | null;
  /** Null for a caller who may do nothing. */
  role: Role | null;
}

/** No named token may take it, or its work would pass for the administrator's. */
export const ADMIN_NAME = 'admin';

const RANKS: Role[] = ['READER', 'WRITER', 'ADMIN'];

/** Who sends this `Authorization` header. A token that is wrong is refused, never taken for none. */
export async function identify(service: Service, rules: AccessRules, authorization?: string): Promise<Viewer> {
  const { adminToken, adminName = ADMIN_NAME, anonymousReading } = rules;
  if (!adminToken) return { accessControl: false, name: null, role: 'ADMIN' };
  if (!authorization) return { accessControl: true, name: null, role: anonymousReading ? 'READER' : null };
  const secret = /^Bearer +(\S.*)$/i.exec(authorization.trim())?.[1];
  if (!secret) throw refusal('UNAUTHENTICATED', 'Send the token as "Authorization: Bearer TOKEN".', 401);
  if (timingSafeEqual(digest(secret), digest(adminToken))) {
    return { accessControl: true, name: adminName, role: 'ADMIN' };
  }
  const token = await authenticate(service, secret);
  if (!token) throw refusal('UNAUTHENTICATED', 'The token is wrong or was revoked. Ask an admin for a new one.', 401);
  return { accessControl: true, name: token.name, role: token.role };
}

export function requireRole({ name, role }: Viewer, needed: Role): void {
  if (role && RANKS.indexOf(role) >= RANKS.indexOf(needed)) return;
  const token = `a token with the role ${needed}`;
  if (name === null)
    throw refusal('UNAUTHENTICATED', `This needs ${token}, sent as "Authorization: Bearer TOKEN".`, 401);
  throw refusal('FORBIDDEN', `This needs ${token}, and the token "${name}" has the role ${role}.`);
}

/** Anonymous readers may look at the archive, but not keep the server's cores busy. */
export function requireToken(viewer: Viewer): void {
  if (!isStranger(viewer)) return;
  throw refusal('UNAUTHENTICATED', 'This needs a token, sent as "Authorization: Bearer TOKEN".', 401);
}

export function isStranger({ name, role }: Viewer): boolean {
  return name === null && role !== 'ADMIN';
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
