import { metresIn } from '../length.js';

/** What a column or a property may be called, best first, in lower case and without punctuation. */
const NAMES = {
  lon: ['lon', 'longitude', 'lng', 'long', 'longitud', 'längengrad', 'decimallongitude', 'centerlon'],
  lat: ['lat', 'latitude', 'latitud', 'breitengrad', 'decimallatitude', 'centerlat'],
  x: ['x', 'easting', 'east', 'pointx', 'xcoord', 'xcoordinate', 'coordx', 'centerx', 'centrex', 'cx'],
  y: ['y', 'northing', 'north', 'pointy', 'ycoord', 'ycoordinate', 'coordy', 'centery', 'centrey', 'cy'],
  z: ['z', 'pointz', 'zcoord', 'zcoordinate', 'coordz', 'centerz', 'centrez', 'cz'],
  wkt: ['wkt', 'geometry', 'geom', 'thegeom', 'wktgeom', 'stastext', 'shape'],
  radius: ['radius', 'r', 'range', 'reach'],
  name: ['name', 'sitename', 'stationname', 'label', 'title', 'site', 'station'],
  price: ['price', 'cost'],
  part: ['part', 'partid', 'polygonid', 'shapeid'],
  ring: ['ring', 'ringid', 'hole'],
};

export type Role = keyof typeof NAMES;

export interface Column {
  index: number;
  heading: string;
  /** As in "radius (km)" or "radius_km"; empty where there is none. */
  unit: string;
  /** Another column has the very same name. */
  repeated: boolean;
}

export type Columns = Partial<Record<Role, Column>>;

const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) => names.map((name, rank) => [name, { role: role as Role, rank }])),
);
const LONGEST_HEADING = 100;
const OTHER_UNITS = /^(°|deg|degrees?|dd|wgs84|[$€£¥]|usd|eur|gbp|chf)$/i;

export function isUnit(word: string): boolean {
  return metresIn(word) !== undefined || OTHER_UNITS.test(word);
}

/** The columns that mean something to kcover, whatever their order and letter case. */
export function columnsOf(headings: string[]): Columns {
  const columns: Columns = {};
  const ranks: Partial<Record<Role, number>> = {};
  headings.forEach((heading, index) => {
    const { name, unit } = splitHeading(heading.slice(0, LONGEST_HEADING));
    const known = ROLES.get(name);
    if (!known) return;
    const { role, rank } = known;
    if (rank === ranks[role]) (columns[role] as Column).repeated = true;
    if (rank >= (ranks[role] ?? Infinity)) return;
    ranks[role] = rank;
    columns[role] = { index, heading, unit, repeated: false };
  });
  return columns;
}

function splitHeading(heading: string): { name: string; unit: string } {
  const [, title, bracketed = ''] = /^([^([]*)(?:[([]([^)\]]*))?/.exec(heading.normalize('NFKC').toLowerCase()) ?? [];
  const words = title.split(/[^\p{L}\d]+/u).filter(Boolean);
  const unit = words.length > 1 && isUnit(words[words.length - 1]) ? (words.pop() as string) : bracketed.trim();
  return { name: words.join('').replace(/(?<=.)in$/, ''), unit };
}
