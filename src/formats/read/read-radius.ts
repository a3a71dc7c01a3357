import type { SpaceName } from '../../geometry/shape.js';
import { LIMITS } from '../../problem/limits.js';
import { figure, quote } from '../../problem/wording.js';
import { metresIn, toMetres } from '../length.js';
import type { Column } from './columns.js';
import type { Feature, FeatureFile, Warn } from './features.js';
import { readValue, valueError } from './read-value.js';

export interface RadiusContext {
  file: FeatureFile;
  space: SpaceName;
  /** That of the flat coordinates, where some file names it. */
  unit: string | undefined;
  /** Why a radius in this unit cannot go with the flat coordinates, where there is a reason. */
  objection?(unit: string): string | false;
  warn: Warn;
}

/** In metres on the globe, and else in the unit of the coordinates. */
export function readRadius(feature: Feature, column: Column, context: RadiusContext): number {
  const { file, space, warn } = context;
  const { value, unit } = readValue(feature, column, file.decimalMark);
  const refuse = (complaint: string): never => {
    throw valueError(feature, column, complaint);
  };
  let radius = value;
  const { metres, toMetres: inOwnUnit = 1 } = file.converted ?? {};
  if (metres !== undefined && (space !== 'globe' || metres !== 1)) {
    if (!unit && metres !== inOwnUnit)
      warn(
        `took radii with no unit as ${metres === 1 ? 'metres' : `its system's unit, ${figure(metres)} m`}. A heading such as radius_m settles it.`,
      );
    radius = toMetres(
      value,
      (unit ? (metresIn(unit) ?? refuse('in an unknown unit. Use m, km, mi or ft.')) : metres) / inOwnUnit,
    );
  } else if (space === 'globe') {
    if (!unit && file.tabular)
      warn(`took radii with no unit as metres. Name the column ${column.heading}_m or ${column.heading}_km.`);
    if (unit) radius = toMetres(value, metresIn(unit) ?? refuse('in an unknown unit. Use m, km, mi or ft.'));
  } else if (metresIn(unit) && context.unit) {
    if (metresIn(unit) !== metresIn(context.unit))
      refuse('in another unit than the coordinates. Use one unit for all.');
  } else if (metresIn(unit)) {
    const objection = context.objection?.(unit);
    if (objection) refuse(`in ${unit}, but ${objection}`);
    warn(`took ${quote(column.heading)} as it stands, which is right only if the flat coordinates are in ${unit} too.`);
  }
  const largest = space === 'globe' ? LIMITS.largestGlobeRadius : LIMITS.largestLength;
  if (radius >= LIMITS.smallestLength && radius <= largest) return radius;
  return refuse(`but a radius must be above 0 and at most ${figure(largest)}${space === 'globe' ? ' m' : ''}.`);
}
