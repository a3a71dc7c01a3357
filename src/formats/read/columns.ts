import { metresIn } from '../length.js';

/** What a column or a property may be called, best first, in lower case and without punctuation. */
const NAMES = {
  lon: 'lon longitude lng long longitud längengrad decimallongitude centerlon longitudine lengtegraad',
  lat: 'lat latitude latitud breitengrad decimallatitude centerlat latitudine breedtegraad',
  x: 'x easting east pointx xcoord xcoordinate coordx centerx centrex cx rechtswert ostwert',
  y: 'y northing north pointy ycoord ycoordinate coordy centery centrey cy hochwert nordwert',
  z: 'z pointz zcoord zcoordinate coordz centerz centrez cz',
  geometry: 'wkt geometry geom thegeom wktgeom stastext shape stasewkt stasgeojson wkbgeometry geog way',
  /** Both coordinates in one cell. */
  pair:
    'latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude ' +
    'location location1 geolocation coordinates coords position gps geopoint geopoint2d',
  system: 'srid epsg crs',
  radius: 'radius r range reach',
  maxRadius: 'maxradius maximumradius radiusmax maxrange maxreach',
  name: 'name sitename stationname label title site station',
  price: 'price cost',
  weight: 'weight weights demand population pop households',
  part: 'part partid polygonid shapeid',
  ring: 'ring ringid hole',
};

export type Role = keyof typeof NAMES | 'w' | `x${4 | 5 | 6 | 7 | 8 | 9}`;

export interface Column {
  index: number;
  heading: string;
  /** As in "radius (km)" or "radius_km"; empty where there is none. */
  unit: string;
  /** The heading of another column that has as good a claim to the role. */
  rival?: string;
  /** Its heading has more words than the role's name, as "stop_lat" has. */
  qualified?: boolean;
  /** The user has named it. */
  picked?: boolean;
}

export type Columns = Partial<Record<Role, Column>>;

const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) =>
    names.split(' ').map((name, rank) => [name, { role: role as Role, rank }]),
  ),
);
const LONGEST_HEADING = 100;
const OTHER_UNITS = /^(°|deg|degrees?|dd|wgs84|[$€£¥]|usd|eur|gbp|chf)$/i;

/** How the two axes show within longer headings, whose words are parted by blanks. */
const QUALIFIED: [Role, RegExp, Role, RegExp][] = [
  ['lon', /(longitude|long|lon|lng)( e(ast)?$)?(?!.*lon)/, 'lat', /(latitude|lat)( n(orth)?$)?(?!.*lat)/],
  ['x', /\b(x|easting|east|e)\b/, 'y', /\b(y|northing|north|n)\b/],
];

export function isUnit(word: string): boolean {
  return metresIn(word) !== undefined || OTHER_UNITS.test(word);
}

/** The columns that mean something to kcover, whatever their order and letter case. */
export function columnsOf(headings: string[]): Columns {
  const columns: Columns = {};
  const ranks: Partial<Record<Role, number>> = {};
  const split = headings.map(splitHeading);
  const columnAt = (index: number): Column => ({ index, heading: headings[index], unit: split[index].unit });
  split.forEach(({ words }, index) => {
    const name = words.replaceAll(' ', '').replace(/(?<=.)in$/, '');
    const known = ROLES.get(name);
    if (!known) return;
    const { role, rank } = known;
    if (rank === ranks[role]) (columns[role] as Column).rival = headings[index];
    if (rank >= (ranks[role] ?? Infinity)) return;
    ranks[role] = rank;
    columns[role] = columnAt(index);
  });

  const named = (name: string): number => split.findIndex(({ words }) => words.replace(' ', '') === name);
  if (!hasAxes(columns) && !split.some(({ words }) => /^y ?\d$/.test(words))) {
    const first = named('x0') < 0 ? 1 : 0;
    const numbered: number[] = [];
    while (named(`x${first + numbered.length}`) >= 0) numbered.push(named(`x${first + numbered.length}`));
    if (numbered.length > 2) numbered.forEach((index, axis) => (columns[axisRole(axis)] = columnAt(index)));
  } else if (columns.z) {
    // Among points, a column w may as well hold weights.
    if (named('w') >= 0) columns.w = columnAt(named('w'));
    for (let axis = columns.w ? 4 : 3; named(axisRole(axis)) >= 0; axis++)
      columns[axisRole(axis)] = columnAt(named(axisRole(axis)));
  }

  // Longer headings count only as a pair that differs in the axis alone, so "route_long_name" is no longitude.
  const words = split.map((heading) => heading.words);
  for (const [first, firstName, second, secondName] of QUALIFIED) {
    if (hasAxes(columns)) break;
    const seconds = new Map(
      words.flatMap((text, i) => (secondName.test(text) ? [[text.replace(secondName, '*'), i]] : [])),
    );
    const [pair, other] = words.flatMap((text, index) => {
      const pattern = text.replace(firstName, '*');
      return seconds.has(pattern) && seconds.get(pattern) !== index ? [{ pattern, index }] : [];
    });
    if (!pair) continue;
    columns[first] = { ...columnAt(pair.index), qualified: true, rival: other && headings[other.index] };
    columns[second] = columnAt(seconds.get(pair.pattern) as number);
    const name = words.indexOf(pair.pattern.replace('*', 'name'));
    if (name >= 0) columns.name ??= columnAt(name);
  }
  return columns;
}

function axisRole(axis: number): Role {
  return (['x', 'y', 'z'] as const)[axis] ?? (`x${axis + 1}` as Role);
}

/** The columns of the axes after z. `orW` takes a column w for the first of them. */
export function furtherAxes(columns: Columns, orW: boolean): Column[] {
  const axes = !columns.x4 && columns.w && (orW || columns.x5) ? [columns.w] : [];
  for (let next; (next = columns[axisRole(3 + axes.length)]);) axes.push(next);
  return axes;
}

/** Whether the third column is plainly an axis like the others, as a height z need not be. */
export function isInSpace(columns: Columns): boolean {
  return /^x ?\d$/.test(splitHeading(columns.z?.heading ?? '').words) || furtherAxes(columns, false).length > 0;
}

export function hasAxes({ x, y, lon, lat }: Columns): boolean {
  return Boolean((x && y) || (lon && lat));
}

/** The words of a heading in lower case and parted by blanks, and its unit. */
export function splitHeading(heading: string): { words: string; unit: string } {
  const text = heading
    .slice(0, LONGEST_HEADING)
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const [, title, bracketed = ''] = /^([^([]*)(?:[([]([^)\]]*))?/.exec(text.toLowerCase()) ?? [];
  const words = title.split(/[^\p{L}\d]+/u).filter(Boolean);
  const unit = words.length > 1 && isUnit(words[words.length - 1]) ? (words.pop() as string) : bracketed.trim();
  return { words: words.join(' '), unit };
}
