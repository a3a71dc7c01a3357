import { type Columns, columnsOf } from './columns.js';
import { emptyFeature, type Feature } from './features.js';

/** GeoJSON, TopoJSON and KML keep a feature's id apart from its properties, which may have another. */
export function withId(id: unknown, properties: Record<string, unknown>): Record<string, unknown> {
  if (id == null || String(id) === String(properties.id)) return properties;
  return { ['id' in properties ? 'feature_id' : 'id']: id, ...properties };
}

/** Makes features whose properties have names of their own, and may differ from one to the next. */
export class PropertyTable {
  private readonly layouts = new Map<string, { columns: Columns; headings: string[] }>();

  /** Of all the features so far. */
  get headings(): string[] {
    return [...new Set([...this.layouts.values()].flatMap(({ headings }) => headings))];
  }

  featureOf(where: string, properties: Record<string, unknown>): Feature {
    const keys = Object.keys(properties);
    const names = keys.join('\n');
    if (!this.layouts.has(names)) this.layouts.set(names, { columns: columnsOf(keys), headings: keys });
    const { columns, headings } = this.layouts.get(names)!;
    const feature = emptyFeature(where, Object.values(properties), columns);
    feature.headings = headings;
    return feature;
  }
}
