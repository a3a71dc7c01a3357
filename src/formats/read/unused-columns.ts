import { namesText } from '../../problem/wording.js';
import { type Role, splitHeading } from './columns.js';
import type { FeatureFile, Warn } from './features.js';

const SIZE = 'r|\\w*radius|radii|range|reach|diameter|buffer';
const NEED = 'k|weight|demand';
const AXIS = 'z|w|x[3-9]';
const CIRCLE = `${SIZE}|${NEED}|${AXIS}|azimuth|bearing|beam ?width|capacity|limit|quantity|qty`;
const FIGURE = /^\d[\d\s.,'’]*$/;
/** Numbers that count nothing. An export's index column has no heading. */
const LABEL = /^$|\b(id|[fgo]id|objectid|geoid|index|no|nr|zip|plz|fips|(zip|post)?code|year|date)\b/;

/** Words in a heading by which its author may expect to change the answer, and what does. */
const MEANINGFUL = {
  area: {
    words: new RegExp(`\\b(radius|buffer)\\b|^(${NEED})$`),
    advice: ' Areas and lines count by their size alone.',
  },
  circles: { words: new RegExp(`\\b(${CIRCLE})\\b`), advice: ' A circle has a position, a radius and a name.' },
  points: {
    words: new RegExp(`\\b(${SIZE}|${NEED}|${AXIS}|population|pop|households|people|residents|count|value)\\b`),
    advice: ' A point has a position, a name and a weight.',
  },
  sites: {
    words: new RegExp(`\\b(${CIRCLE}|price|cost|rent|fee)\\b`),
    advice:
      ' A site has a position, a name, a price, and a max_radius that limits its circles. A column can be picked for each, as in FILE#price=COLUMN.',
  },
};

export function warnOfUnused(file: FeatureFile, content: keyof typeof MEANINGFUL, roles: Role[], warn: Warn): void {
  const { words, advice } = MEANINGFUL[content];
  const layouts = new Set(file.features.map(({ columns }) => columns));
  const read: Role[] = ['x', 'y', 'lon', 'lat', ...roles];
  const used = new Set([...layouts].flatMap((columns) => read.map((role) => columns[role]?.heading)));
  for (const { heading } of file.layout?.axes ?? []) used.add(heading);
  const isUnweighted = content === 'points' && ![...layouts].some(({ weight }) => weight);
  const figures = isUnweighted ? headingsOfFigures(file) : [];
  const picked = [...layouts].flatMap(({ weight, price, radius }) =>
    [weight, price, radius].flatMap((column) => (column?.picked ? column.heading : [])),
  );
  const unused = file.headings.filter(
    (heading) =>
      !used.has(heading) &&
      (picked.includes(heading) || figures.includes(heading) || words.test(splitHeading(heading).words)),
  );
  const cure = isUnweighted
    ? ' Each weighs 1 here: name a column "weight", or pick one, as in FILE#weight=COLUMN.'
    : '';
  if (unused.length > 0 && layouts.size > 0)
    warn(
      `${namesText(unused, unused.length > 1 ? 'the columns' : 'the column')} ${unused.length > 1 ? 'are' : 'is'} not used.${advice}${cure}`,
    );
}

/** Columns with no role that begin with a number. Weights go by too many names, in too many languages, for a list. */
function headingsOfFigures({ features: [first], headings }: FeatureFile): string[] {
  const taken = new Set(Object.values(first.columns).map(({ index }) => index));
  return headings.filter(
    (heading, index) =>
      !taken.has(index) && FIGURE.test(String(first.values[index])) && !LABEL.test(splitHeading(heading).words),
  );
}
