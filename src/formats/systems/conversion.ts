import proj4 from 'proj4';
import type { Point } from '../../geometry/shape.js';
import { figure, quote } from '../../problem/wording.js';
import type { Area, Shift, System } from './catalog.js';

export type Move = (position: Point) => Point;

/** Between a system and WGS 84. A position that has no image comes out as NaN. */
export interface Conversion {
  toDegrees: Move;
  fromDegrees: Move;
}

/** Metres by which a shift may be off without a word, where no grid would do better. */
const TOLERATED = 5;

/** A datum has different shifts for different places, and each point takes its own, as in PROJ. */
export function conversionOf(system: System): Conversion & { near(place: Point): Conversion; unshifted: Conversion } {
  const conversions = new Map<string | undefined, Conversion>();
  const shifted = (helmert?: string): Conversion =>
    conversions.get(helmert) ?? conversions.set(helmert, convert(system, helmert)).get(helmert)!;
  const near = (place: Point): Conversion => shifted(shiftAt(system, place)?.helmert);
  const unshifted = shifted();
  const usable = new Set(system.shifts.map(({ helmert }) => helmert).filter((helmert) => helmert !== 'grid'));
  if (usable.size < 2) return { ...shifted([...usable][0]), near, unshifted };
  return {
    toDegrees: (position) => near(unshifted.toDegrees(position)).toDegrees(position),
    fromDegrees: (place) => near(place).fromDegrees(place),
    near,
    unshifted,
  };
}

/** How far positions near a place may be off, where that is worth a warning. */
export function datumDoubt(system: System, place: Point): string | undefined {
  const shift = shiftAt(system, place);
  const grids = system.shifts.filter(({ helmert, area }) => helmert === 'grid' && isIn(area, place));
  const datum = `the datum of ${quote(system.name)}`;
  const isKnown = shift && shift.accuracy >= 0 && isIn(shift.area, place);
  if (!isKnown) {
    const cause =
      grids.length > 0 ? 'needs a grid file, which kcover does not have' : 'has no known shift to WGS 84 here';
    const isModern = /\+a=6378137 /.test(system.definition) && !shift?.helmert.match(/[1-9]\d/);
    return `${datum} ${cause}, so positions may be off by ${isModern ? 'about 2 m' : 'several hundred metres'}.`;
  }
  const error = `so positions may be off by about ${figure(shift.accuracy)} m.`;
  if (/[1-9]/.test(shift.helmert) && grids.some(({ accuracy }) => accuracy < shift.accuracy))
    return `${datum} needs a grid file to be exact. kcover shifts it without one, ${error}`;
  return shift.accuracy > TOLERATED ? `${datum} has only a rough shift to WGS 84, ${error}` : undefined;
}

function widthOf([west, , east]: Area): number {
  return east - west + (east < west ? 360 : 0);
}

function sizeOf(area: Area): number {
  return widthOf(area) * (area[3] - area[1]);
}

export function isIn(area: Area, [lon, lat]: Point, margin = 0): boolean {
  const [west, south, , north] = area;
  return (
    lat >= south - margin && lat <= north + margin && (lon - west + margin + 720) % 360 <= widthOf(area) + 2 * margin
  );
}

/** The most accurate, and then the most local, that holds at a place and needs no grid. Where none holds, the one for the largest area. */
function shiftAt({ shifts }: System, place: Point): Shift | undefined {
  let best: Shift | undefined;
  for (const shift of shifts) {
    if (shift.helmert === 'grid' || !isIn(shift.area, place)) continue;
    const isBetter = best && (shift.accuracy - best.accuracy || sizeOf(shift.area) - sizeOf(best.area)) < 0;
    if (!best || (isBetter && shift.accuracy >= 0 && !shift.offshore)) best = shift;
  }
  return best ?? shifts.find(({ helmert }) => helmert !== 'grid');
}

function convert({ definition, axes: [a, b, c, d], metres }: System, helmert = ''): Conversion {
  const shift = /[1-9]/.test(helmert) ? ` +towgs84=${helmert}` : '';
  if (metres === null && a === 1 && !shift && !definition.includes('+pm=')) {
    const same: Move = ([x, y]) => [x, y];
    return { toDegrees: same, fromDegrees: same };
  }
  const converter = proj4(definition + shift, 'WGS84');
  const attempt = (direction: 'forward' | 'inverse', x: number, y: number): { x: number; y: number } => {
    try {
      return converter[direction]({ x, y }) ?? { x: NaN, y: NaN };
    } catch {
      return { x: NaN, y: NaN };
    }
  };
  const determinant = a * d - b * c;
  return {
    toDegrees([first, second]) {
      const { x, y } = attempt('forward', a * first + b * second, c * first + d * second);
      return [x, y];
    },
    fromDegrees([lon, lat]) {
      const { x, y } = attempt('inverse', lon, lat);
      return [(d * x - b * y) / determinant, (a * y - c * x) / determinant];
    },
  };
}
