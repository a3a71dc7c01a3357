import type { Fork } from '../../../problem/certificate.js';
import type { Multipliers } from './multipliers.js';
import { listOf, type MaxCover, type Working } from './program.js';
import { addLine, Simplex, Vertex, type Demand } from './simplex.js';
import { NodeList, rounded } from './weighings.js';

/** What a tree is to refute, and where its plans go. */
export interface Quest {
  /** The weight that no plan is to reach. It may rise at any time. */
  wanted(): number;
  /** How far under that a bound must stay, for the checker's rounding. */
  margin: number;
  /** Columns that the relaxation leans to, most first. If `isWhole`, a plan that reaches what is wanted. */
  suggest(columns: number[], isWhole: boolean): void;
}

const WHOLE = 1e-6;
const PIVOTS_PER_START = 2000;
/** Strong branching: the pivots of a trial, the trials that make a record reliable, and those that may fail in a row. */
const TRIAL_PIVOTS = 30;
const RELIABLE = 4;
const PATIENCE = 8;
const MOST_DEPTH = 300;
/** The numbers that the levels of the tree may save. */
const MOST_SAVED = 3e7;
/** The numbers in a certificate. */
const MOST_SIZE = 1_500_000;

/** A column, or `columns` plus a row; with how far each of its two cases moves it. */
type Candidate = { variable: number; count: number; moves: number[]; falls: number[] };

/** Branch and bound, depth first, that writes down its proof. It forks on columns, and on whether a row is covered. */
export class Tree {
  readonly list: NodeList;
  /** The share of the tree that is done, if both cases of a fork count the same. */
  progress = 0;
  private readonly simplex: Simplex;
  /** The columns that the first multipliers leave open, and each column's place among them. */
  private readonly open: number[];
  private readonly places: Int32Array;
  private readonly scales: number[];
  private readonly saved: Vertex[] = [];
  /** By variable and case: the sum of the falls of the bound for a unit move, and their number. */
  private readonly falls: Float64Array;
  private readonly trials: Int32Array;

  /** `copies` are the program's, less the columns that the claim replaces. */
  constructor(
    private readonly program: MaxCover,
    private readonly root: Multipliers,
    private readonly quest: Quest,
  ) {
    const { weights, depths, copies, limits, columnsOf } = program;
    const { sides, prices } = root;
    this.list = new NodeList(weights.length, limits.length);
    this.list.weigh(
      root.values,
      sides.map(({ slot }) => slot),
      prices,
      true,
    );
    const room = Math.max(root.bound - quest.wanted(), 0) + 2 * quest.margin;
    const gains = root.gains();
    this.open = [...copies.keys()].filter((column) => copies[column] > 0 && gains[column] >= -room);
    this.places = new Int32Array(copies.length).fill(-1);
    this.open.forEach((column, place) => (this.places[column] = place));
    this.scales = sides.map(({ uses }) => uses.reduce((most, use) => Math.max(most, use), 0) || 1);

    const rows = Array.from(depths, (demand, row): Demand => {
      const indices = listOf(columnsOf, row)
        .map((column) => this.places[column])
        .filter((place) => place >= 0);
      return { indices, values: new Float64Array(indices.length).fill(1), demand };
    });
    sides.forEach(({ uses, capacity }, side) => {
      const indices = Int32Array.from(this.open.keys()).filter((place) => uses[this.open[place]] > 0);
      const values = Float64Array.from(indices, (place) => -uses[this.open[place]] / this.scales[side]);
      rows.push({ indices, values, demand: -capacity / this.scales[side] });
    });
    this.simplex = new Simplex(rows, this.open.length);
    const { at } = this.simplex;
    this.open.forEach((column, place) => {
      at.upper[place] = copies[column];
      if (gains[column] > room) at.lower[place] = Math.max(0, copies[column] - Math.floor(room / gains[column]));
    });
    at.ceilings.fill(Infinity).set(weights.map((weight, row) => weight / depths[row]));
    at.multipliers.set(root.values);
    at.multipliers.set(
      prices.map((price, side) => price * this.scales[side]),
      weights.length,
    );
    this.falls = new Float64Array(2 * (this.open.length + weights.length));
    this.trials = new Int32Array(this.falls.length);
    this.restart();
  }

  /** Returns whether it has refuted every case. */
  search(): Working<boolean> {
    return this.visit(0);
  }

  private get cutoff(): number {
    return this.quest.wanted() - this.quest.margin;
  }

  private restart(): void {
    const { ceilings } = this.simplex.at;
    this.simplex.start(this.program.weights.reduce((sum, weight, row) => (ceilings[row] > 0 ? sum + weight : sum), 0));
  }

  private *visit(depth: number, learn?: (bound: number) => void): Working<boolean> {
    const { simplex, list } = this;
    const { at } = simplex;
    const saved = depth * (at.basis.inverse.length + 4 * at.places.length);
    if (depth > MOST_DEPTH || saved > MOST_SAVED || list.size > MOST_SIZE) return false;
    if (at.pivots > PIVOTS_PER_START && at.bound > -Infinity) this.restart();
    let candidates: Candidate[] = [];
    for (let attempt = 0; candidates.length === 0; attempt++) {
      // Going a little further leaves room to round the multipliers.
      const status = yield* simplex.solve(this.cutoff * (1 - 2e-5 * (attempt + 1)), 20 * simplex.rows.length + 1000);
      if (attempt === 0) learn?.(at.bound);
      if (at.bound < this.cutoff && this.close()) {
        this.progress += 2 ** -depth;
        return true;
      }
      if (status === 'STALLED' || attempt > 2) return false;
      if (status !== 'BELOW') candidates = this.candidates();
      if (status !== 'BELOW') this.suggest(candidates.length === 0);
      if (candidates.length === 0) this.restart();
    }
    const here = (this.saved[depth] ??= new Vertex(simplex.rows.length, this.open.length)).copyFrom(at);
    const chosen = yield* this.choose(candidates, here);
    list.fork(this.forkOf(chosen));
    for (const side of [0, 1]) {
      this.enter(chosen, side, here);
      if (!(yield* this.visit(depth + 1, (bound) => this.note(chosen, side, here.bound - bound)))) return false;
    }
    return true;
  }

  private forkOf({ variable, count }: Candidate): Fork {
    const { open } = this;
    return variable < open.length ? { candidate: open[variable], count } : { row: variable - open.length };
  }

  private suggest(isWhole: boolean): void {
    const { x } = this.simplex.at;
    const used = [...x.keys()].filter((place) => x[place] > WHOLE).sort((a, b) => x[b] - x[a]);
    this.simplex.entries += 10 * x.length;
    this.quest.suggest(
      used.flatMap((place) => new Array<number>(Math.ceil(x[place] - WHOLE)).fill(this.open[place])),
      isWhole,
    );
  }

  private candidates(): Candidate[] {
    const { x, surplus, ceilings } = this.simplex.at;
    const { depths, rivalsOf } = this.program;
    const found: Candidate[] = [];
    const consider = (variable: number, count: number, part: number): void => {
      if (part > WHOLE && part < 1 - WHOLE) found.push({ variable, count, moves: [1 - part, part], falls: [0, 0] });
    };
    x.forEach((value, place) => {
      consider(place, Math.floor(value), value % 1);
      if (value < 1 - WHOLE || !rivalsOf) return;
      if (Array.from(rivalsOf(this.open[place])).some((rival) => x[this.places[rival]] > WHOLE))
        consider(place, 0, 0.5);
    });
    depths.forEach((depth, row) => {
      if (ceilings[row] > 0 && ceilings[row] < Infinity) consider(x.length + row, 0, 1 + surplus[row] / depth);
    });
    return found;
  }

  /** The fork whose cases lower the bound most, by trial until its record can be relied on. */
  private *choose(candidates: Candidate[], here: Vertex): Working<Candidate> {
    const { simplex, falls, trials } = this;
    const gap = here.bound - this.cutoff;
    const scoreOf = ({ falls: [a, b] }: Candidate): number =>
      Math.max(Math.min(a, gap), 1e-4 * gap) * Math.max(Math.min(b, gap), 1e-4 * gap);
    for (const candidate of candidates) {
      const slot = 2 * candidate.variable;
      candidate.falls = candidate.moves.map((move, side) =>
        trials[slot + side] > 0 ? (move * falls[slot + side]) / trials[slot + side] : 2 * gap * move,
      );
    }
    candidates.sort((a, b) => scoreOf(b) - scoreOf(a));
    let [best, misses] = [candidates[0], 0];
    for (const candidate of candidates) {
      if (trials[2 * candidate.variable] < RELIABLE) {
        for (const side of [0, 1]) {
          this.enter(candidate, side, here);
          yield* simplex.solve(this.cutoff, TRIAL_PIVOTS);
          this.note(candidate, side, (candidate.falls[side] = Math.min(here.bound - simplex.at.bound, gap)));
        }
      }
      if (scoreOf(candidate) > scoreOf(best)) [best, misses] = [candidate, 0];
      if (scoreOf(best) >= gap * gap || ++misses > PATIENCE) break;
    }
    return best;
  }

  private note({ variable, moves }: Candidate, side: number, fall: number): void {
    if (!Number.isFinite(fall)) return;
    this.falls[2 * variable + side] += Math.max(fall, 0) / moves[side];
    this.trials[2 * variable + side]++;
  }

  /** Makes the simplex that of a fork's first case (0) or its second. */
  private enter({ variable, count }: Candidate, side: number, here: Vertex): void {
    const { simplex, program, places } = this;
    const { at } = simplex;
    const row = variable - this.open.length;
    at.copyFrom(here);
    simplex.entries += (here.basis.size * here.basis.stride) / 4 + at.places.length;
    if (row < 0 && side === 1) simplex.narrow(variable, 0, count);
    else if (row < 0) {
      simplex.narrow(variable, count + 1, Infinity);
      for (const rival of Array.from(program.rivalsOf?.(this.open[variable]) ?? []))
        if (places[rival] >= 0) simplex.narrow(places[rival], 0, 0);
    } else if (side === 0) at.ceilings[row] = Infinity;
    else if (program.depths[row] === 1) for (const place of simplex.rows[row].indices) simplex.narrow(place, 0, 0);
    else {
      at.ceilings[row] = at.multipliers[row] = 0;
      this.restart();
    }
    simplex.settle();
  }

  /** Writes the leaf, with as few digits as keep its bound under the cutoff. False if none do. */
  private close(): boolean {
    const { simplex, program } = this;
    const { bound, multipliers, ceilings, basis } = simplex.at;
    const slots = this.root.sides.map(({ slot }) => slot);
    if (bound === -Infinity) return (this.list.weigh(new Float64Array(0), [], []), true);
    const rows = program.weights.length;
    const fewest = Math.ceil(Math.log10((basis.size + 1) / 4 / (this.cutoff - bound)));
    for (const decimals of [fewest, fewest + 1, fewest + 3, fewest + 8]) {
      const values = multipliers.map((value, row) => (row < rows ? rounded(value, decimals, ceilings[row]) : value));
      if (!(this.boundOf(values) < this.cutoff)) continue;
      this.list.weigh(
        values,
        slots,
        this.scales.map((scale, side) => values[rows + side] / scale),
      );
      return true;
    }
    return false;
  }

  private boundOf(values: Float64Array): number {
    const { simplex } = this;
    const { lower, upper, ceilings } = simplex.at;
    const gains = new Float64Array(lower.length);
    let bound = 0;
    simplex.rows.forEach((line, row) => {
      if (ceilings[row] > 0) bound += (this.program.weights[row] ?? 0) - line.demand * values[row];
      if (values[row] > 0) simplex.entries += addLine(gains, line, values[row]);
    });
    simplex.entries += 20 * values.length;
    return gains.reduce((sum, gain, place) => sum + gain * (gain > 0 ? upper[place] : lower[place]), bound);
  }
}
