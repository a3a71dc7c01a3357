import { boxOf } from '../../geometry/bounds.js';
import type { Box } from '../../geometry/shape.js';
import type { Domain } from '../../problem/problem.js';
import { quote } from '../../problem/wording.js';
import { metresIn } from '../length.js';
import { canLoad } from '../on-demand.js';
import { type FeatureFile, positionsOf, type Warn } from './features.js';
import { FormatError } from './format-error.js';
import { isSameSystem, kindOfSystem } from './systems.js';

/** What the files of one request have said so far, each with the label of the file that said it. */
export interface Agreed {
  system?: { name: string; label: string };
  unit?: { name: string; label: string };
}

function exportAlike(): string {
  const cure = 'Name the system of each with --crs (crs), or export both in one system.';
  return canLoad() ? cure : `${cure} The synchronous readers convert nothing.`;
}

export function agreedBy({ shape, source: { system, unit } = {} }: Domain): Agreed {
  const label = shape.type === 'points' ? 'domain.pointsText' : 'domain.text';
  return {
    ...(system && { system: { name: system, label } }),
    ...(unit && { unit: { name: unit, label } }),
  };
}

/** Refuses a file whose coordinates contradict the domain's, or those of an earlier file beside it. */
export function checkAgreement(file: FeatureFile, label: string, domain: Domain, agreed: Agreed, warn: Warn): void {
  const { declared, system, unit } = file;
  if (domain.space === 'globe') {
    if (declared?.coordinates !== 'PLANAR') return;
    const named = domain.source?.system ? ` (${quote(domain.source.system)})` : '';
    throw new FormatError(
      `${declared.evidence}, but the domain is in longitude and latitude${named}. ${exportAlike()}`,
    );
  }
  if (declared?.coordinates === 'LON_LAT') return checkDegreesBesideFlat(file, domain, warn);
  if (system && domain.source?.flat === 'DOUBTED') {
    throw new FormatError(
      `${declared?.evidence}, but the domain seems to be in longitude and latitude. ${exportAlike()}`,
    );
  }
  const first = system && (agreed.system ??= { name: system, label });
  if (first && !isSameSystem(system, first.name)) {
    throw new FormatError(`${declared?.evidence}, but ${first.label} is in ${quote(first.name)}. ${exportAlike()}`);
  }
  const usual = unit && (agreed.unit ??= { name: unit, label });
  if (usual && metresIn(unit) !== metresIn(usual.name)) {
    throw new FormatError(`has coordinates in ${unit}, but ${usual.label} in ${usual.name}. Use one unit for all.`);
  }
}

function checkDegreesBesideFlat(file: FeatureFile, { source = {}, shape }: Domain, warn: Warn): void {
  const { evidence, firm } = file.declared!;
  const positions = file.features.flatMap(positionsOf);
  if (positions.length === 0) return;
  if (!positions.every(canBeDegrees)) {
    if (firm) warn(`${evidence}, but its numbers cannot be degrees. Took them as flat, like the domain's.`);
    return;
  }
  const box = boxOf(shape);
  const projected = source.system !== undefined && kindOfSystem(source.system) === 'projected';
  const mayBeDegrees = !projected && canBeDegrees(box.low) && canBeDegrees(box.high);
  if (source.flat === 'STATED' && mayBeDegrees && (!file.system || source.system)) {
    if (firm) warn(`${evidence}. Took the degrees as flat, like the domain's.`);
    return;
  }
  // Flat GeoJSON is common, kcover's own among it, so there it takes more than the format to show a contradiction.
  const isAstray = projected || (!mayBeDegrees && !positions.some((position) => isBeside(box, position)));
  if (!firm && source.flat !== 'DOUBTED' && !isAstray) return;
  const cure = mayBeDegrees
    ? 'If the domain is in degrees too, give it with --lonlat (coordinates: LON_LAT). If both are flat, ' +
      (file.system ? 'take the system out of this file.' : 'say so with --planar (coordinates: PLANAR).')
    : exportAlike();
  const flat = projected ? `in the system ${quote(source.system)}` : 'in flat coordinates';
  throw new FormatError(`${evidence}, which means longitude and latitude, but the domain is ${flat}. ${cure}`);
}

export function canBeDegrees([lon, lat]: number[]): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

/** Within its own width of a box. */
function isBeside({ low, high }: Box, position: number[]): boolean {
  return [0, 1].every((axis) => Math.abs(2 * position[axis] - low[axis] - high[axis]) <= 3 * (high[axis] - low[axis]));
}

/** Warns of a file that nothing declares, and whose numbers look like degrees. */
export function doubtFlat(positions: number[][], warn: Warn): 'DOUBTED' | undefined {
  if (!seemsInDegrees(positions)) return undefined;
  warn(
    'took the coordinates as flat, though they look like degrees. If they are longitude and latitude, use ' +
      '--lonlat (coordinates: LON_LAT); if they are flat, --planar (coordinates: PLANAR) says so.',
  );
  return 'DOUBTED';
}

/** A drawing lies about its origin and has round numbers. A place on the globe seldom does either. */
function seemsInDegrees(positions: number[][]): boolean {
  // Latitude may come first.
  if (
    !positions.every(canBeDegrees) &&
    !positions.every(([lat, lon]) => Math.abs(lon) <= 180 && canBeDegrees([lon, lat]))
  )
    return false;
  const spans = [0, 1].map((axis) =>
    positions.reduce(
      ([low, high], { [axis]: value }) => [Math.min(low, value), Math.max(high, value)],
      [Infinity, -Infinity],
    ),
  );
  const offset = Math.hypot(...spans.map(([low, high]) => Math.max(low, -high, 0)));
  const width = Math.max(...spans.map(([low, high]) => high - low));
  const fine = positions.filter(([x]) => Math.abs(x * 1000 - Math.round(x * 1000)) > 1e-6).length;
  return offset > 1 && (offset > 2 * width || (offset > width / 4 && 2 * fine > positions.length));
}
