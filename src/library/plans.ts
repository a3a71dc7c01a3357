import { type PlanFormat, writePlan } from '../formats/plan.js';
import type { Result } from '../problem/result.js';

/** A GeoPackage with the layers centers, circles, domain and gaps, in the system of the domain's file. */
export function writeGeoPackage(result: Result): Promise<Uint8Array> {
  return write(result, 'GPKG') as Promise<Uint8Array>;
}

/** The same as KML, which is in WGS 84. */
export function writeKml(result: Result): Promise<string> {
  return write(result, 'KML') as Promise<string>;
}

async function write(result: Result, format: PlanFormat): Promise<Uint8Array | string> {
  const { planOfResult } = await import('../verifier/report-circles.js');
  return writePlan(planOfResult(result), format);
}
