import type { Points } from '../../../geometry/shape.js';
import { pointAt } from '../../../geometry/shapes/points.js';
import type { Setting } from '../stands/setting.js';
import { Needs } from './needs.js';
import { RowList, Rows } from './rows.js';

/** A point of no weight counts only where `all` must be covered. `indices` gives each row's point. */
export function pointRows(setting: Setting, shape: Points, all: boolean): { rows: Rows; indices: number[] } {
  const [list, needs] = [new RowList(), new Needs(setting)];
  const indices: number[] = [];
  shape.weights.forEach((weight, index) => {
    if (weight === 0 && !all) return;
    const point = pointAt(shape, index);
    const place = setting.metric.place(point);
    if (list.add(place, 0, weight, needs.at(point, place))) indices.push(index);
  });
  return { rows: new Rows(list, 0, (row) => pointAt(shape, indices[row])), indices };
}
