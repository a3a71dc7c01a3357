import type { Steps } from '../../../engine/engine.js';
import { distance, type Place } from '../../../kernels/loads/metric.js';
import { indexPlaces } from '../../../kernels/loads/place-index.js';
import { Needs } from '../../../kernels/rows/needs.js';
import { ballAbout, pointAlong, type Segment } from '../../../kernels/rows/segments.js';
import { Heaviest } from '../../../kernels/stands/heaviest.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import { ballAt } from '../search/moves.js';
import { MOST_SPLITS, type Placed, type Plan } from '../search/plan.js';

/** In radii: how far a circle may move in each pass. */
const STEPS = [1 / 16, 1 / 16, 1 / 128, 1 / 128, 1 / 1024, 1 / 8192];
/** The lines near its rim are cut into stretches of this share of that step. */
const STRETCH = 1 / 8;

/** Moves each circle by ever shorter steps to where it covers most length. Only the lines near its rim can tell. */
export class LinePolish {
  private readonly segmentsNear: (from: Place, within: number) => number[];
  private readonly needs: Needs;
  private readonly heaviest = new Heaviest();
  private stretches = 0;

  constructor(private readonly setting: Setting) {
    const balls = setting.segments.map((segment) => ballAbout(setting.metric, segment, 0, 1));
    this.segmentsNear = indexPlaces(
      balls,
      balls.map(({ radius }) => radius),
    );
    this.needs = new Needs(setting);
  }

  /** Leaves the plan as it was. */
  *polish(plan: Plan, choices: Choice[]): Steps<Choice[]> {
    const before = [...plan.circles];
    plan.reset(choices);
    for (const step of STEPS) {
      for (const placed of [...plan.circles]) {
        plan.remove(placed);
        plan.add(this.moved(plan, placed, step * this.setting.reaches[placed.kind]));
        yield plan.takeWork() + workOf('multiplication', this.heaviest.takeOperations() + 200 * this.stretches);
        this.stretches = 0;
      }
    }
    const polished = [...plan.circles];
    plan.reset(before);
    return polished;
  }

  private moved(plan: Plan, placed: Placed, step: number): Placed {
    const { setting, heaviest, needs } = this;
    const { kind, stand } = placed;
    const reach = setting.reaches[kind];
    const others = plan.circlesNear(stand, reach + step + setting.reaches[0]);
    let held = 0;
    const sample = (segment: Segment, from: number, to: number): void => {
      const ball = ballAbout(setting.metric, segment, from, to);
      this.stretches++;
      if (Math.abs(distance(ball, stand) - reach) > step + ball.radius) return;
      const middle = (from + to) / 2;
      if (2 * ball.radius > STRETCH * step) {
        sample(segment, from, middle);
        return sample(segment, middle, to);
      }
      const depth = others.filter((other) => distance(other.stand, ball) <= setting.reaches[other.kind]).length;
      if (needs.at(pointAlong(segment, middle), ball) - depth !== 1) return;
      heaviest.sieve.add(ball.x, ball.y, ball.z, reach, 2 * ball.radius);
      if (distance(ball, stand) <= reach) held += 2 * ball.radius;
    };
    heaviest.sieve.length = 0;
    for (const segment of this.segmentsNear(stand, reach + step)) sample(setting.segments[segment], 0, 1);
    const around = ballAt(stand, step);
    // A gain of less than two stretches may be the sampling's.
    const query = {
      around,
      rivals: plan.rivalsOf(around, kind),
      above: held + 2 * STRETCH * step,
      finest: STRETCH * step,
    };
    const found = heaviest.find(setting.grounds[kind]!, {
      ...query,
      rate: 0,
      mostPrice: Infinity,
      slack: 0,
      snapRadius: 0,
      mostSplits: MOST_SPLITS,
    });
    return found ? plan.prepare({ kind, stand: found.stand }) : placed;
  }
}
