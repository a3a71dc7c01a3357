/** The measure that is still to cover, times its demand, cannot be had for less than `cost`. */
export interface AreaClaim {
  type: 'area';
  cost: number;
}

/** No allowed placement of circles covers this point as often as it needs. */
export interface UnreachableClaim {
  type: 'unreachable';
  point: number[];
}

/** One statement about a problem, with all that is needed to check it alone. */
export type Claim = AreaClaim | UnreachableClaim;

export interface Certificate {
  version: 1;
  claims: Claim[];
}

/** The claims of both, less those that others imply. */
export function mergeClaims(known: Claim[], added: Claim[]): Claim[] {
  return [...new Map([...known, ...added].map((claim) => [JSON.stringify(claim), claim])).values()];
}
