import { boxOf } from '../../geometry/bounds.js';
import type { Box } from '../../geometry/shape.js';
import type { Domain } from '../../problem/problem.js';
import { quote } from '../../problem/wording.js';
import { metresIn } from '../length.js';
import { type FeatureFile, positionsOf, type Warn } from './features.js';
import { FormatError } from './format-error.js';
import { isSameSystem, kindOfSystem } from './systems.js';

/** What the files of one request have said so far, each with the label of the file that said it. */
export interface Agreed {
  system?: { name: string; label: string };
  unit?: { name: string; label: string };
}

const DOMAIN_FILE = 'domain.text';
const EXPORT_ALIKE = 'kcover does not reproject: export both in one system.';

export function agreedBy({ source: { system, unit } = {} }: Domain): Agreed {
  return {
    ...(system && { system: { name: system, label: DOMAIN_FILE } }),
    ...(unit && { unit: { name: unit, label: DOMAIN_FILE } }),
  };
}

/** Refuses a file whose coordinates contradict the domain's, or those of an earlier file beside it. */
export function checkAgreement(file: FeatureFile, label: string, domain: Domain, agreed: Agreed, warn: Warn): void {
  const { declared, system, unit } = file;
  if (domain.space === 'globe') {
    if (declared?.coordinates !== 'PLANAR') return;
    const named = domain.source?.system ? ` (${quote(domain.source.system)})` : '';
    throw new FormatError(`${declared.evidence}, but the domain is in longitude and latitude${named}. ${EXPORT_ALIKE}`);
  }
  if (declared?.coordinates === 'LON_LAT') return checkDegreesBesideFlat(file, domain, warn);
  if (system && domain.source?.flat === 'DOUBTED') {
    throw new FormatError(
      `${declared?.evidence}, but the domain seems to be in longitude and latitude. ${EXPORT_ALIKE}`,
    );
  }
  const first = system && (agreed.system ??= { name: system, label });
  if (first && !isSameSystem(system, first.name)) {
    throw new FormatError(`${declared?.evidence}, but ${first.label} is in ${quote(first.name)}. ${EXPORT_ALIKE}`);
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
    : EXPORT_ALIKE;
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
