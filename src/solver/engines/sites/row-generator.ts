import type { Point } from '../../../geometry/shape.js';
import type { EngineContext } from '../../engine/engine.js';
import { workOf, type WorkMeter } from '../../kernels/work.js';
import { GapFinder } from './gap-finder.js';
import type { Witness, Witnesses } from './witnesses.js';

/** The first witnesses are sites about this many radii apart. */
const SEED_SPACING = 0.8;
/** Where circles reach a point too narrowly to decide, the search asks for this share of a radius to spare. */
const DOUBT_MARGIN = 1e-7;
const PATCHES_PER_GAP = 2;

/** Tries choices that cover the witnesses on the whole domain, and adds a witness in each gap that they leave. */
export class RowGenerator {
  /** Set once a point is found that too few circles reach. */
  hopeless = false;
  private readonly finder: GapFinder;
  private patched?: number[];

  constructor(
    private readonly context: EngineContext,
    private readonly witnesses: Witnesses,
  ) {
    const { choices } = witnesses;
    const { kinds, zones } = context.problem.parameters;
    const mainKind = Math.max(
      0,
      kinds.findIndex(({ limit }) => limit > 0),
    );
    this.finder = new GapFinder(choices, mainKind);
    const seeds = choices.thinned(SEED_SPACING * kinds[mainKind].radius).map((site) => choices.sites[site].center);
    this.addPoints([
      ...zones.flatMap((zone) => ('point' in zone ? [zone.point] : [])),
      ...this.finder.survey([]),
      ...seeds,
    ]);
  }

  get meter(): WorkMeter {
    return this.finder.meter;
  }

  /** Returns whether the choices are a covering. If they are, it is offered. */
  examine(chosen: number[]): boolean {
    const { context, finder, witnesses } = this;
    const { choices } = witnesses;
    const gaps = finder.survey(chosen);
    this.addPoints(gaps);
    if (gaps.length > 0) return false;
    const covers = this.offer(chosen);
    if (!covers && choices.space.dimension > 2 && !context.known().solution) this.patch(chosen);
    return covers;
  }

  /** A refusal adds a witness. */
  private offer(chosen: number[]): boolean {
    const { context, finder, witnesses } = this;
    const { choices } = witnesses;
    const { dimension } = choices.space;
    const circles = chosen.map((choice) => choices.circleOf(choice));
    const verdict = context.offerCovering(circles);
    this.meter.add(
      0.2 +
        (dimension === 2
          ? workOf('verifiedBulkCircle', 2 * circles.length)
          : workOf('verifiedCircle', circles.length * (verdict.accepted ? 2 ** (dimension - 3) : 1))),
    );
    if (verdict.accepted) return true;
    if (verdict.code === 'CONSTRAINT' || !verdict.point) throw new Error(verdict.message);
    const point = finder.deepen(verdict.point, circles, context.random);
    if (point) this.addPoints([point]);
    else this.addDoubt(verdict.point, chosen);
    return false;
  }

  /** A solid needs very many witnesses before the swaps find a covering, so a first one is made by filling gaps. */
  private patch(start: number[]): void {
    const { choices, rows, limits, conflicts } = this.witnesses;
    if (conflicts || limits.some(Number.isFinite)) return;
    const patched = (this.patched ??= [...start]);
    for (let step = 0; step < PATCHES_PER_GAP && !this.hopeless && !this.offer(patched); step++) {
      const { point, columns } = rows.at(-1)!;
      const slack = (choice: number): number => {
        const { center, radius } = choices.circleOf(choice);
        return radius - choices.space.distance(point, center);
      };
      const spare = columns.filter(
        (choice) => patched.filter((other) => other === choice).length < this.witnesses.copiesOf(choice),
      );
      if (spare.length > 0) patched.push(spare.reduce((best, choice) => (slack(choice) > slack(best) ? choice : best)));
    }
  }

  private addPoints(points: Point[]): void {
    for (const point of points) {
      const demand = this.finder.demandAt(point);
      if (demand && !this.hopeless) this.add(this.witnesses.describe(point, demand));
    }
  }

  /** A covering may do without this witness, so no bound can rest on the witnesses from now on. */
  private addDoubt(point: Point, chosen: number[]): void {
    const witness = this.witnesses.describe(point, 1, DOUBT_MARGIN);
    this.witnesses.complete = false;
    this.add({ ...witness, demand: 1 + chosen.filter((choice) => witness.columns.includes(choice)).length });
  }

  private add(witness: Witness): void {
    const { context, witnesses } = this;
    witnesses.add(witness);
    this.meter.add(workOf('item', 10 + witness.columns.length));
    if (witnesses.isReachable(witness)) return;
    this.hopeless = true;
    const proven = context.offerClaim({ type: 'unreachable', point: witness.point }).accepted;
    if (!proven && witnesses.complete) context.offerSolverBound(Infinity);
    else if (!proven)
      context.explain(`The sites reach (${witness.point.join(', ')}) too narrowly to decide. Try longer radii.`);
  }
}
