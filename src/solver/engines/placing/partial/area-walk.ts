import type { Steps } from '../../../engine/engine.js';
import { between, pick, type Random } from '../../../kernels/sampling.js';
import { typicalRadius } from '../../../kernels/scene.js';
import type { Choice } from '../../../kernels/stands/setting.js';
import { priceLeft } from '../search/allowance.js';
import type { Plan } from '../search/plan.js';
import { AreaPolish } from './area-polish.js';
import { GuidedWalk } from './guided-walk.js';

/** A lattice start is the best of so many on the samples, or of fewer where they have over so many points in all. */
const LATTICES = 24;
const LATTICE_POINTS = 20_000;
/** Circles that have this many times their area to lie in need no lattice. */
const ROOMY = 4;

/** The walk for free centers on an area. */
export class AreaWalk extends GuidedWalk {
  protected readonly polisher: AreaPolish;

  constructor(plan: Plan, random: Random) {
    super(plan, random);
    this.polisher = new AreaPolish(plan.setting);
  }

  /** Starts from the best of some hexagonal lattices, turned and shifted at random. Returns whether it did. */
  *startFromLattice(): Steps<boolean> {
    const { plan, allowance, random } = this;
    const { setting, rows } = plan;
    const { scene } = this.polisher;
    const { k } = setting.problem.parameters;
    const { measure } = setting.problem.domain;
    const kind = pick(setting.usable, random);
    const { radius, cost, limit } = setting.kinds[kind];
    const count =
      Math.min(
        allowance.circles,
        limit,
        allowance.budget / cost,
        (1.3 * k * allowance.target) / (Math.PI * radius ** 2),
      ) / k;
    if (!(count >= 3) || ROOMY * Math.PI * radius ** 2 * count < rows.total) return false;
    const even = Math.sqrt(rows.total / count / (Math.sqrt(3) / 2)) / radius;
    let best = { choices: [] as Choice[], merit: -Infinity };
    const tries = Math.min(LATTICES, (LATTICE_POINTS * radius ** 2) / measure);
    for (let tried = 0; tried < tries; tried++) {
      const wanted =
        allowance.budget === Infinity && allowance.circles === Infinity
          ? between(1.7, 2, random)
          : even * between(0.92, 1.08, random);
      const spacing = Math.min(Math.max(wanted, Math.sqrt(3) * 0.99), 2.001);
      plan.reset([]);
      plan.credit = 1;
      const ranked = this.lattice(kind, spacing * typicalRadius(scene, kind))
        .map((choice) => ({ choice, gain: plan.gainAt(choice.stand, 0.55 * spacing * radius) }))
        .filter(({ gain }) => gain > 0)
        .sort((a, b) => b.gain - a.gain);
      for (const { choice } of ranked) {
        if (plan.covered >= allowance.target) break;
        for (let copy = 0; copy < k && priceLeft(plan, allowance, kind) >= 0; copy++) this.admit(choice, radius);
      }
      const merit = Math.min(plan.covered, allowance.target) - 1e-6 * measure * (plan.cost / (cost || 1) / count);
      if (merit > best.merit) best = { choices: [...plan.circles], merit };
      yield plan.takeWork() + ranked.length / 200;
    }
    plan.credit = 0;
    yield* this.start(best.choices);
    return true;
  }

  private lattice(kind: number, spacing: number): Choice[] {
    const { polisher, random } = this;
    const { low, high } = polisher.scene.domain.box;
    const [middleX, middleY] = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
    const steps = Math.ceil(Math.hypot(high[0] - low[0], high[1] - low[1]) / spacing / Math.sqrt(3)) + 2;
    // Straight edges favour rows along an axis.
    const angle = random() < 0.3 ? pick([0, Math.PI / 2], random) : random() * Math.PI;
    const [cosine, sine, shiftAlong, shiftAcross] = [Math.cos(angle), Math.sin(angle), random(), random()];
    const choices: Choice[] = [];
    for (let row = -steps; row <= steps; row++) {
      for (let column = -steps; column <= steps; column++) {
        const along = spacing * (column + shiftAlong + (row & 1) / 2);
        const across = (spacing * (row + shiftAcross) * Math.sqrt(3)) / 2;
        const [x, y] = [middleX + along * cosine - across * sine, middleY + along * sine + across * cosine];
        if (Math.max(low[0] - x, x - high[0], low[1] - y, y - high[1]) < spacing / 2)
          choices.push(polisher.choiceAt(kind, x, y));
      }
    }
    return choices;
  }
}
