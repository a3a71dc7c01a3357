import type { Field } from '../../problem/field.js';
import { LIMITS } from '../../problem/limits.js';
import { likeliest, listed, namesText, quote } from '../../problem/wording.js';
import type { Holding, Layer } from '../gis/layer.js';
import { type Columns, splitHeading } from './columns.js';
import type { Choice, Feature, FeatureFile, Warn } from './features.js';
import { FormatError } from './format-error.js';
import { onlySystem } from './systems.js';

/** What a file is read for: `points` are to be covered, and `places` are circles or sites. */
export type Wanted = 'domain' | 'area' | 'points' | 'places';

export const PICKED_COLUMNS = ['weight', 'price', 'radius', 'name'] as const;
export const ALL_LAYERS = '*';

const SUITING: Record<Wanted, Holding[]> = {
  domain: ['polygons', 'lines'],
  area: ['polygons'],
  points: ['points'],
  places: ['points'],
};
const MOST_LISTED = 100;

export function readChoice(members: Record<keyof Choice, Field>): Choice {
  const textOf = (field: Field): string => field.text(LIMITS.nameLength);
  return {
    layer: members.layer.optional(textOf),
    crs: members.crs.optional((field) => {
      const text = field.text(LIMITS.systemLength).trim();
      const code = /^(?:(?:epsg|esri):+ *)?(\d{4,6})$/i.exec(text)?.[1];
      return code ? `EPSG:${code}` : text.includes('[') ? text : field.expect('a code such as EPSG:27700');
    }),
    where: members.where.optional((list) =>
      list.items('conditions', 0, LIMITS.zones).map((condition) => {
        const { column, value } = condition.members(['column', 'value']);
        return { column: textOf(column), value: typeof value.value === 'number' ? String(value.value) : textOf(value) };
      }),
    ),
    columns: members.columns.optional((field) => {
      const picks = Object.entries(field.members(PICKED_COLUMNS)).filter(([, heading]) => heading.given);
      return Object.fromEntries(picks.map(([role, heading]) => [role, textOf(heading)]));
    }),
  };
}

/** The one that is named, or else the only one that suits. */
export function chosenLayer(layers: Layer[], name: string | undefined, wanted: Wanted, warn: Warn): Layer {
  if (layers.length === 0) throw new FormatError('has no points, lines or polygons.');
  const names = layers.map((layer) => layer.name);
  const listing = (): string =>
    listed(
      names.slice(0, MOST_LISTED).map((each) => JSON.stringify(each)),
      'and',
    );
  if (name !== undefined && name !== ALL_LAYERS) {
    const named = layers.filter((layer) => layer.name === nearest(name, names));
    if (named.length === 0) throw new FormatError(`has no layer or sheet ${quote(name)}, only ${listing()}.`);
    return merged(named);
  }
  if (layers.length === 1) return layers[0];
  // A plan that kcover wrote.
  if (
    name === undefined &&
    wanted !== 'area' &&
    ['centers', 'circles', 'domain'].every((each) => names.includes(each))
  ) {
    if (wanted === 'places' && names.includes('existing'))
      warn('took the new circles\' "centers". Those that were there already are in #layer=existing.');
    return layers[names.indexOf(wanted === 'places' ? 'centers' : 'domain')];
  }

  const filled = layers.filter((layer) => layer.holds().length > 0);
  const suiting = filled.filter((layer) => layer.holds().some((kind) => SUITING[wanted].includes(kind)));
  const candidates = suiting.length > 0 ? suiting : filled;
  if (name === ALL_LAYERS && candidates.length > 0) return merged(candidates);
  if (candidates.length === 1) {
    warn(`took ${quote(candidates[0].name)}, the only one that suits of its layers or sheets ${listing()}.`);
    return candidates[0];
  }
  throw new FormatError(
    `has the layers or sheets ${listing()}. Pick one, as in FILE#layer=${(candidates[0] ?? layers[0]).name} (layer).`,
  );
}

function merged(layers: Layer[]): Layer {
  if (layers.length === 1) return layers[0];
  const read = (): FeatureFile => {
    const files = layers.map((layer) => {
      const file = layer.read();
      if (typeof file === 'string') throw new FormatError('has several sheets, which cannot be joined. Pick one.');
      for (const feature of file.features) {
        feature.where += ` of ${quote(layer.name)}`;
        feature.headings ??= file.headings;
      }
      return file;
    });
    if (files.some(({ system }) => !system !== !files[0].system))
      throw new FormatError('has layers with a system and layers with none. Pick one.');
    return {
      ...files[0],
      features: files.flatMap(({ features }) => features),
      headings: [...new Set(files.flatMap(({ headings }) => headings))],
      system: onlySystem(files.map(({ system }) => system)),
    };
  };
  return { name: ALL_LAYERS, holds: () => [], read };
}

/** Conditions on one column are alternatives, and those on different columns must all hold. */
export function chosenRows<Row>(
  rows: Row[],
  headings: string[],
  valueIn: (row: Row, heading: string) => unknown,
  { where = [] }: Choice,
): Row[] {
  let chosen = rows;
  const conditions = where.map(({ column, value }) => ({ heading: headingNamed(column, headings), value }));
  for (const heading of new Set(conditions.map((condition) => condition.heading))) {
    const texts = chosen.map((row) => String(valueIn(row, heading) ?? '').normalize());
    const present = [...new Set(texts)];
    const wanted = new Set<string>();
    for (const { value } of conditions.filter((condition) => condition.heading === heading)) {
      const found = nearest(value, present);
      if (found === undefined) {
        const guess = likeliest(
          value,
          present.slice(0, 10_000).filter((text) => text.length <= MOST_LISTED),
        );
        const cure = guess ? `Did you mean ${quote(guess)}?` : `${namesText(present, 'It has')}.`;
        throw new FormatError(`has no feature whose ${quote(heading)} is ${quote(value)}. ${cure}`);
      }
      wanted.add(found);
    }
    chosen = chosen.filter((_, i) => wanted.has(texts[i]));
  }
  return chosen;
}

/** A site's radius is the largest that it takes. `all` are the file's headings, of which a feature may lack some. */
export function chosenColumns(
  columns: Columns,
  headings: string[],
  { columns: picks }: Choice,
  all = headings,
): Columns {
  const chosen = { ...columns };
  for (const role of PICKED_COLUMNS.filter((each) => picks?.[each] !== undefined)) {
    const heading = headingNamed(picks![role]!, all);
    const column = { index: headings.indexOf(heading), heading, unit: splitHeading(heading).unit, picked: true };
    chosen[role] = column;
    if (role === 'radius') chosen.maxRadius = column;
  }
  return chosen;
}

export function chosenFeatures(file: FeatureFile, choice: Choice): FeatureFile {
  const valueIn = ({ values, headings = file.headings }: Feature, heading: string): unknown =>
    values[headings.indexOf(heading)];
  const features = chosenRows(file.features, file.headings, valueIn, choice);
  const layouts = new Map<Columns, Columns>();
  for (const feature of choice.columns ? features : []) {
    const { columns, headings = file.headings } = feature;
    if (!layouts.has(columns)) layouts.set(columns, chosenColumns(columns, headings, choice, file.headings));
    feature.columns = layouts.get(columns)!;
  }
  return { ...file, features };
}

function headingNamed(name: string, headings: string[]): string {
  const heading = nearest(name, headings);
  if (heading !== undefined) return heading;
  const others = listed(headings.slice(0, MOST_LISTED).map(quote), 'and');
  throw new FormatError(`has no column ${quote(name)}${others && `, only ${others}`}.`);
}

/** Letter case matters only where it tells two apart. */
function nearest(typed: string, names: string[]): string | undefined {
  if (names.includes(typed)) return typed;
  const plain = (text: string): string => text.normalize().trim().toLowerCase();
  const alike = new Set(names.filter((name) => plain(name) === plain(typed)));
  return alike.size === 1 ? [...alike][0] : undefined;
}
