import type { Coordinates } from '../../problem/input.js';
import type { Domain } from '../../problem/problem.js';
import { quote } from '../../problem/wording.js';
import { canLoad, onDemand } from '../on-demand.js';
import { canBeDegrees } from './agreement.js';
import { type Choice, type FeatureFile, positionsOf, type Warn } from './features.js';
import { FormatError } from './format-error.js';
import { isSameSystem, kindOfSystem, WGS_84 } from './systems.js';

const library = onDemand(() => import('../systems/reproject.js'));

export function systems(): ReturnType<typeof library> {
  return library('in a system that must be looked up');
}

/** The file with the system that it names or, failing that, the one that the user has stated. */
export function withSystem(file: FeatureFile, { crs }: Choice = {}): FeatureFile {
  const isStated = !file.system && crs && (kindOfSystem(crs) !== 'projected' || !isInDegrees(file));
  if (isStated && kindOfSystem(crs) !== 'wgs84') systems().systemNamed(crs);
  const named = isStated ? crs : file.system;
  if (named === undefined) return file;
  const system = named.includes('[') ? systems().shortNameOf(named) : named;
  const coordinates = kindOfSystem(system) === 'projected' ? 'PLANAR' : 'LON_LAT';
  const declared = { coordinates, evidence: `is in the system ${quote(system)}`, firm: true } as const;
  return { ...file, system, declared, lacksPrj: false, ...(isStated && { isPlaced: true }) };
}

/** Where nobody has said. WKT and tables in a projected system are flat, as their lengths are in its unit. */
export function usualCoordinates({ system, declared, isPlaced }: FeatureFile, isJson: boolean): Coordinates {
  return isJson || (system && isPlaced) ? 'LON_LAT' : (declared?.coordinates ?? 'PLANAR');
}

/** Such a flat domain goes on the globe if the lengths that were typed for it have a unit. */
export function asksForGlobe({ space, source: { system, flat } = {} }: Domain, lengths = ''): boolean {
  return (
    space !== 'globe' && !flat && !!system && kindOfSystem(system) === 'projected' && /\d *[a-df-z]/i.test(lengths)
  );
}

/** A table's x and y may be in a projected system although the domain is on the globe. */
export function mayBeProjected({ crs }: Choice = {}, domain?: Domain): boolean {
  return [crs, domain?.source?.system].some((system) => system && kindOfSystem(system) === 'projected');
}

/** Converts a file to WGS 84, or beside a flat `domain` to the system of that. What cannot be stays, to be refused. */
export function broughtInto(coordinates: Coordinates, file: FeatureFile, warn: Warn, domain?: Domain): FeatureFile {
  if (!canLoad()) return file;
  const own = domain?.source?.system;
  const projected = own && kindOfSystem(own) === 'projected' ? own : undefined;
  const target = coordinates === 'LON_LAT' ? WGS_84 : projected;
  if (!target) return file;
  let source = file.system;
  if (!source && coordinates === 'PLANAR') {
    if (file.declared?.coordinates === 'LON_LAT' && hasOnlyDegrees(file)) source = WGS_84;
  } else if (!source && projected && !isInDegrees(file) && (file.declared || !hasOnlyDegrees(file))) {
    source = projected;
    warn(`names no system, so took it to be in the domain's, ${quote(systems().systemNamed(projected).name)}.`);
  }
  if (!source || isSameSystem(source, target)) return file;
  // Some programs label every file WGS 84.
  if (kindOfSystem(source) === 'wgs84' && !hasOnlyDegrees(file)) return file;
  const features = systems().reproject(file, source, target, warn);
  const [from, to] = [source, target].map((name) => systems().systemNamed(name).metres);
  const declared = { coordinates, evidence: `is in the system ${quote(source)}`, firm: true };
  const converted = { system: source, metres: from ?? 1, toMetres: to ?? 1 };
  return {
    ...file,
    features,
    declared,
    converted,
    system: projected && to ? target : undefined,
    unit: undefined,
    layout: undefined,
  };
}

/** `isSettled`: the user has said what the coordinates are, or the domain is flat. */
export function checkPrj({ lacksPrj }: FeatureFile, isSettled: boolean): void {
  if (!lacksPrj || isSettled) return;
  throw new FormatError(
    'is a Shapefile without its .prj file, which names its system. Add that, or name it with --crs (crs).',
  );
}

function isInDegrees(file: FeatureFile): boolean {
  return file.declared?.coordinates === 'LON_LAT' && (file.declared.firm || hasOnlyDegrees(file));
}

function hasOnlyDegrees({ features }: FeatureFile): boolean {
  return features.every((feature) => positionsOf(feature).every(canBeDegrees));
}
