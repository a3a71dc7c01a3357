import { createHash, randomBytes } from 'node:crypto';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const MOST_PER_MILLISECOND = 0x1000;

let lastTick = 0n;

export function isId(text: string): boolean {
  return UUID.test(text);
}

/** A version 7 UUID. Those of one process rise, so runs that were started together are listed in their order. */
export function newId(): string {
  const now = BigInt(Date.now()) * BigInt(MOST_PER_MILLISECOND);
  lastTick = now > lastTick ? now : lastTick + 1n;
  const tick = lastTick.toString(16).padStart(15, '0');
  return formatUuid(`${tick.slice(0, 12)}0${tick.slice(12)}${randomBytes(8).toString('hex')}`, 7);
}

/** A version 8 UUID from a SHA-256 hash: the same content has the same id in every archive. */
export function idOf(...content: string[]): string {
  return formatUuid(createHash('sha256').update(content.join('\0')).digest('hex'), 8);
}

export function comparisonIdOf(domainId: string, parameterSetId: string): string {
  return idOf('comparison', domainId, parameterSetId);
}

function formatUuid(hex: string, version: number): string {
  const variant = (8 + (parseInt(hex[16], 16) % 4)).toString(16);
  const groups = [hex.slice(0, 8), hex.slice(8, 12), version + hex.slice(13, 16), variant + hex.slice(17, 20)];
  return [...groups, hex.slice(20, 32)].join('-');
}
