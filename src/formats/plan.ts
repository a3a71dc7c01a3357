import { isFlat } from '../geometry/space.js';
import { InputError } from '../problem/input-error.js';
import type { Domain } from '../problem/problem.js';
import type { Plan } from './gis/plan-layers.js';
import { loadingOnDemand } from './on-demand.js';
import { systems } from './read/bring-together.js';
import { FormatError } from './read/format-error.js';
import { writeGaps } from './write-gaps.js';

/** `GAPS` is GeoJSON with those alone. */
export type PlanFormat = 'GPKG' | 'KML' | 'GAPS';

export type { Plan };

export function planFormatOf(path: string): PlanFormat | undefined {
  return /\.(gpkg|kml)$/i.exec(path)?.[1].toUpperCase() as PlanFormat | undefined;
}

/** Refuses a format that cannot hold a plan for this domain, whose system is `crs`. */
export async function checkPlanFormat(format: PlanFormat, { space }: Domain, crs: string | undefined): Promise<void> {
  if (!isFlat(space)) refuse(`${format} is for maps, and this domain has more than two dimensions. Use CSV or JSON.`);
  if (format === 'GPKG' || space === 'globe') return;
  if (!crs)
    refuse(
      'KML is in longitude and latitude, and this domain is flat. Give it as a file with a system, or with --crs (crs).',
    );
  await refusing(() => systems().systemNamed(crs));
}

export async function writePlan(plan: Plan, format: PlanFormat): Promise<Uint8Array | string> {
  if (format === 'GAPS') return writeGaps(plan.gaps, plan.domain.space !== 'globe' && plan.source?.crs);
  await checkPlanFormat(format, plan.domain, plan.source?.crs);
  if (format === 'KML') {
    const { writeKml } = await import('./gis/write-kml.js');
    return refusing(() => writeKml(plan));
  }
  const { writeGeoPackage } = await import('./gis/write-geopackage.js');
  return refusing(() => writeGeoPackage(plan));
}

function refusing<T>(task: () => T): Promise<T> {
  return loadingOnDemand(task).catch((error) =>
    error instanceof FormatError ? refuse(`The plan ${error.message}`) : Promise.reject(error),
  );
}

function refuse(message: string): never {
  throw new InputError({ message, code: 'UNSUPPORTED' });
}
