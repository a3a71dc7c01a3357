import type { Certificate, Claim } from '../problem/certificate.js';
import type { DomainInput, ParametersInput } from '../problem/input.js';
import type { Circle } from '../problem/result.js';
import { Prisma } from './generated/client.js';
import { loaderOf, type Loader } from './load-records.js';

// The parts that may run to megabytes.

export const loadDomainInputs = documentLoader<DomainInput>('Domain', 'input');
/** Thinned for drawing: its rings may cross. */
export const loadOutlines = documentLoader<DomainInput>('Domain', 'outline');
export const loadParametersInputs = documentLoader<ParametersInput>('ParameterSet', 'input');
export const loadClaims = documentLoader<Claim>('Claim', 'body');
/** By solution id. */
export const loadCircles = documentLoader<Circle[]>('Solution', 'circles');

/** By bound id. Null for a bound whose evidence is not `CERTIFICATE`. */
export const loadCertificates = loaderOf({
  from: Prisma.sql`(SELECT * FROM "Bound" WHERE evidence = 'CERTIFICATE')`,
  columns: Prisma.sql`id, ${claimsOf('t')} AS claims`,
  toRecord: (row: { claims: string }): Certificate => ({ version: 1, claims: JSON.parse(row.claims) }),
});

/** The JSON array of the claims that the row with this alias lists in `claimIds`, in that order. */
export function claimsOf(alias: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT '[' || coalesce(string_agg(claim.body, ',' ORDER BY listed.place), '') || ']'
    FROM unnest(${Prisma.raw(alias)}."claimIds") WITH ORDINALITY AS listed(id, place) JOIN "Claim" claim USING (id))`;
}

function documentLoader<T>(model: Prisma.ModelName, column: string): Loader<T> {
  return loaderOf({
    from: Prisma.raw(`"${model}"`),
    columns: Prisma.raw(`id, "${column}" AS document`),
    toRecord: (row: { document: string }): T => JSON.parse(row.document),
  });
}
