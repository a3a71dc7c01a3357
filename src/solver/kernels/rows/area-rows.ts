import { cellTestOf } from '../loads/cell-test.js';
import { type Piece, Pieces } from '../loads/pieces.js';
import type { Setting } from '../stands/setting.js';
import { Needs } from './needs.js';
import { RowList, Rows } from './rows.js';

/** However large the circles, a domain gets about this many samples. */
const FEWEST = 400;
/** A cell that meets the domain elsewhere than in its middle keeps this share of its weight, so that no sliver is lost. */
const SLIVER = 0.01;

/** The middles of at most `most` cells, which are halved until their radius is at most `spacing`. None weighs more than a circle. */
export function areaRows(setting: Setting, spacing: number, most: number): Rows {
  const { problem, metric } = setting;
  const pieces = new Pieces(problem);
  const wanted = Math.min(spacing, Math.sqrt(problem.domain.measure / FEWEST));
  const isCoarse = ({ around, side }: Piece): boolean => around.radius > (side === 'inside' ? wanted : wanted / 2);
  const { sites, within } = problem.parameters;
  const isUseful = ({ around }: Piece): boolean =>
    !(sites ?? within) || around.radius < setting.grain / 2 || setting.mayReach(around);
  let cells = [pieces.whole];
  while (2 * cells.length <= most && cells.some(isCoarse))
    cells = cells.flatMap((cell) => (isCoarse(cell) ? pieces.halves(cell).filter(isUseful) : cell));
  const [list, needs, domain] = [new RowList(), new Needs(setting), cellTestOf(problem.domain.shape)];
  for (const { cell, around, side } of cells) {
    const point = cell.low.map((low, axis) => (low + cell.high[axis]) / 2);
    const share = side === 'inside' || domain.contains(point) ? 1 : SLIVER;
    list.add(around, 0, share * Math.min(metric.measure(cell), 3 * setting.grain ** 2), needs.at(point, around), point);
  }
  return new Rows(list, wanted);
}
