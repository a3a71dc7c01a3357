import type { Steps } from '../../../engine/engine.js';
import { ENTRIES_PER_TURN, workOf } from '../../../kernels/work.js';
import { distanceBetween } from '../../../../problem/grid/point-lines.js';
import { intersect, overlapOf, subtract, type Overlap, type Spans } from '../../../../problem/grid/spans.js';
import type { GridProgram } from '../program/grid-program.js';
import type { Answer } from './branching.js';

/** Circles that are alike so far: each is at one of these columns. */
export interface Group {
  columns: Spans;
  count: number;
}

interface SeenGroup extends Group {
  /** By witness: how many of the columns cover it. */
  overlaps: Overlap[];
  /** The column that stands for the rest. */
  middle: number;
}

const FIRST_WITNESSES = 20;
/** A witness that leaves no choice comes before any other. */
const FORCED = 1e9;
const DEEPEST = 400;

/**
 * Decides one mix of few circles with no linear program. It asks of a row whether a circle of some group covers it,
 * and either answer narrows where the circles can be, until some row is out of reach. Only a few rows, the witnesses,
 * are looked at, so unlike the simplex method it hardly slows down on a finer grid. It ignores conflicts.
 */
export class AssignmentSearch {
  private readonly witnesses: number[];
  /** By witness: how often it has been out of reach, plus 1. Such rows are asked about first. */
  private readonly failures: number[];
  private operations = 0;

  constructor(private readonly program: GridProgram) {
    this.witnesses = spreadRows(program, program.shortRows([]), FIRST_WITNESSES);
    this.failures = this.witnesses.map(() => 1);
  }

  decide(groups: Group[]): Steps<Answer> {
    return this.search(
      groups.filter(({ count }) => count > 0).map(({ columns, count }) => this.seen(columns, count, [])),
      0,
    );
  }

  private *search(start: SeenGroup[], depth: number): Steps<Answer> {
    for (let groups = start; depth < DEEPEST;) {
      if (this.operations >= ENTRIES_PER_TURN) {
        yield workOf('entry', this.operations);
        this.operations = 0;
      }
      const witness = this.hardestWitness(groups);
      if (witness === 'REFUTED') return witness;
      if (witness === null) {
        const selection = groups.flatMap(({ middle, count }) => Array<number>(count).fill(middle));
        if (!this.addWitness(selection)) return this.program.firstConflict(selection) ? 'UNDECIDED' : selection;
        continue;
      }
      const covering = this.program.columnsOf(this.witnesses[witness]);
      const group = this.nearestGroup(groups, witness);
      const others = groups.filter((other) => other !== group);
      const rest = group.count > 1 ? [{ ...group, count: group.count - 1 }] : [];
      const answer = yield* this.search(
        [...others, ...rest, this.seen(intersect(group.columns, covering), 1, group.overlaps)],
        depth + 1,
      );
      if (answer !== 'REFUTED') return answer;
      groups = [...others, this.seen(subtract(group.columns, covering), group.count, group.overlaps)];
    }
    return 'UNDECIDED';
  }

  /** @param wider The overlaps of a set that holds these columns. */
  private seen(columns: Spans, count: number, wider: Overlap[]): SeenGroup {
    const overlaps = this.witnesses.map((row, witness) => {
      if (wider[witness] !== undefined && wider[witness] !== 'SOME') return wider[witness];
      this.operations += 30 + columns.length;
      return overlapOf(columns, this.program.columnsOf(row));
    });
    const span = 2 * (columns.length >> 2);
    return { columns, count, overlaps, middle: (columns[span] + columns[span + 1] - 1) >> 1 };
  }

  /** Of the witnesses that the groups' middles leave short, the likeliest to fail. */
  private hardestWitness(groups: SeenGroup[]): number | 'REFUTED' | null {
    const { program, witnesses, failures } = this;
    let hardest: number | null = null;
    let highest = 0;
    this.operations += 1000 + 8 * witnesses.length * groups.length;
    for (let witness = 0; witness < witnesses.length; witness++) {
      const row = witnesses[witness];
      let lack = program.demand[row];
      let able = 0;
      let choices = 0;
      for (const { columns, count, overlaps } of groups) {
        const overlap = (overlaps[witness] ??= overlapOf(columns, program.columnsOf(row)));
        if (overlap === 'ALL') lack -= count;
        if (overlap !== 'SOME') continue;
        able += count;
        choices++;
      }
      if (lack <= 0) continue;
      if (able < lack) {
        failures[witness]++;
        return 'REFUTED';
      }
      const score = (failures[witness] / choices ** 3) * (able === lack ? FORCED : 1);
      if (score <= highest || this.isCovered(groups, witness, lack)) continue;
      [hardest, highest] = [witness, score];
    }
    return hardest;
  }

  private isCovered(groups: SeenGroup[], witness: number, lack: number): boolean {
    let left = lack;
    for (const { overlaps, middle, count } of groups) {
      if (overlaps[witness] === 'SOME' && this.program.covers(middle, this.witnesses[witness])) left -= count;
    }
    return left <= 0;
  }

  /** Of the groups that may or may not cover a witness, the one whose middle is nearest. */
  private nearestGroup(groups: SeenGroup[], witness: number): SeenGroup {
    const undecided = groups.filter(({ overlaps }) => overlaps[witness] === 'SOME');
    const gaps = undecided.map(({ middle }) => this.program.gapTo(this.witnesses[witness], middle));
    return undecided[gaps.indexOf(Math.min(...gaps))];
  }

  /** Adds the short row that is farthest from the circles that miss it. False if none is short. */
  private addWitness(selection: number[]): boolean {
    const { program } = this;
    const short = program.shortRows(selection);
    this.operations += 3 * program.nodes.count + 20 * short.length * selection.length;
    if (short.length === 0) return false;
    const clearances = short.map((row) => program.clearanceOf(row, selection));
    this.witnesses.push(
      short[clearances.reduce((best, clearance, index) => (clearance > clearances[best] ? index : best), 0)],
    );
    this.failures.push(1);
    return true;
  }
}

/** Each as far as can be from those before it. */
function spreadRows({ nodes }: GridProgram, rows: number[], count: number): number[] {
  const points = rows.map((row) => nodes.at(row));
  const distances = points.map(() => Infinity);
  const spread: number[] = [];
  for (let next = 0; spread.length < Math.min(count, rows.length);) {
    const last = points[next];
    spread.push(rows[next]);
    for (let index = 0; index < rows.length; index++)
      distances[index] = Math.min(distances[index], distanceBetween(points[index], last));
    next = distances.reduce((best, distance, index) => (distance > distances[best] ? index : best), 0);
  }
  return spread;
}
