import { shareText } from '../../problem/wording.js';
import type { Point, SpaceName } from '../../geometry/shape.js';

// Figures read the same for everyone who is sent a link, and as they do on the command line.
const LOCALE = 'en-US';

export const NO_VALUE = '–';

export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return Number(value.toPrecision(digits)).toExponential();
  if (size >= 10 ** digits) return Math.round(value).toLocaleString(LOCALE);
  return value.toLocaleString(LOCALE, { maximumSignificantDigits: digits });
}

export function formatDensity(density: number | null | undefined): string {
  return density == null ? NO_VALUE : density.toFixed(3);
}

/** An open gap never reads as zero. */
export function formatPercent(share: number | null | undefined): string {
  if (share == null) return NO_VALUE;
  if (share === 0) return '0%';
  return share < 0.0005 ? '<0.1%' : `${(share * 100).toFixed(1)}%`;
}

/** Rounded down, as on the command line, so that only all of a domain reads as 100%. */
export function formatShare(share: number | null | undefined): string {
  if (share == null) return NO_VALUE;
  if (share === 0 || share === 1) return `${share * 100}%`;
  return share > 0.9999 ? '>99.99%' : share < 0.0001 ? '<0.01%' : `${parseFloat(shareText(share)).toFixed(2)}%`;
}

export function formatLength(length: number, space: SpaceName): string {
  if (space !== 'globe') return formatNumber(length);
  return length >= 1000 ? `${formatNumber(length / 1000)} km` : `${formatNumber(length)} m`;
}

export function measureDigits(space: SpaceName): number {
  return space === 'globe' ? 4 : 5;
}

export function formatMeasure(measure: number, space: SpaceName): string {
  const digits = measureDigits(space);
  if (space !== 'globe') return formatNumber(measure, digits);
  return measure >= 1e6 ? `${formatNumber(measure / 1e6, digits)} km²` : `${formatNumber(measure, digits)} m²`;
}

/** Flat coordinates get the decimals that tell apart places `resolution` from each other. */
export function formatPoint(point: Point, space: SpaceName, resolution: number): string {
  if (space !== 'globe') {
    const decimals = Math.min(40, Math.max(0, Math.ceil(-Math.log10(resolution))));
    return point.map((coordinate) => coordinate.toFixed(decimals)).join(', ');
  }
  const [lon, lat] = point;
  return `${Math.abs(lat).toFixed(4)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(4)}° ${lon < 0 ? 'W' : 'E'}`;
}

/** Counts per radius, largest first, as the paper writes them: 1/4. */
export function formatMix(counts: number[]): string {
  return counts.map((count) => count.toLocaleString(LOCALE)).join('/');
}

export function formatSeconds(seconds: number | null | undefined): string {
  if (seconds == null) return NO_VALUE;
  if (seconds < 100) return `${Number.isInteger(seconds) ? seconds : seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
  return seconds < 6000 ? `${formatNumber(seconds / 60, 3)} min` : `${formatNumber(seconds / 3600, 3)} h`;
}

export function formatDate(moment: string | Date): string {
  return new Date(moment).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** From an enum's value to a word: RECTANGULAR gives Rectangular. */
export function wordFor(value: string): string {
  return value.charAt(0).toUpperCase() + value.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** The largest 1, 2 or 5 times a power of ten that does not exceed the value. */
export function roundBelow(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return Number(`${[5, 2].find((digit) => digit * 10 ** exponent <= value) ?? 1}e${exponent}`);
}
