import { quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import { emptyFeature, type FeatureFile } from './features.js';
import { FormatError } from './format-error.js';

// The outlines that OpenStreetMap's tools cut extracts with: a title, then rings that each have a name and an END.

export function isOsmosisPoly(text: string): boolean {
  return /\sEND\s+END$/.test(text.trimEnd().slice(-100));
}

export function readOsmosisPoly(text: string): FeatureFile {
  const feature = emptyFeature('its outline');
  let ring: number[][] | null = null;
  for (const [index, raw] of text.split(/\r\n|\n|\r/).entries()) {
    const line = raw.trim();
    if (index === 0 || line === '') continue;
    if (line === 'END') {
      if (ring?.length && String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0]);
      ring = null;
    } else if (ring) {
      const numbers = line.split(/\s+/);
      if (numbers.length !== 2 || !numbers.every((number) => PLAIN_NUMBER.test(number))) {
        throw new FormatError(`has ${quote(line)} in line ${index + 1}, where a longitude and a latitude belong.`);
      }
      ring.push(numbers.map(Number));
    } else {
      // A name that begins with "!" marks a hole.
      if (!line.startsWith('!') || feature.polygons.length === 0) feature.polygons.push([]);
      feature.polygons.at(-1)!.push((ring = []));
    }
  }
  const declared = { coordinates: 'LON_LAT', evidence: 'is an Osmosis polygon file', firm: true } as const;
  return { features: [feature], headings: [], declared, decimalMark: '.' };
}
