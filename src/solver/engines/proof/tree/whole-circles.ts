import type { Circle } from '../../../../problem/result.js';
import { distance } from '../../../kernels/loads/metric.js';
import { Objective } from '../../../kernels/deficit/objective.js';
import { circlesOf, layoutOf, sceneOf, type Scene } from '../../../kernels/scene.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import type { Placed } from '../program/level-program.js';

/** Turns a case's fractions of circles into whole ones, lets them settle, and offers them if they cover. */
export class Rounder {
  private readonly scene: Scene | null;

  constructor(
    private readonly context: EngineContext,
    private readonly space: ProofSpace,
  ) {
    this.scene = space.form === 'flat' ? sceneOf(context.problem) : null;
  }

  *offer(fractions: Placed[], counts: number[]): Steps {
    const { context, scene } = this;
    const circles = counts.flatMap((count, kind) => this.wholeCircles(fractions, kind, count));
    if (circles.length === 0) return;
    if (!scene) return void context.offerCovering(circles);
    const layout = layoutOf(scene, circles);
    const objective = new Objective(scene, layout.kinds);
    objective.descend(layout.centers, { iterations: 200 });
    if (objective.holds(layout.centers)) context.offerCovering(circlesOf(scene, layout));
    yield objective.takeWork();
  }

  /** Each gathers one circle's worth around the largest fraction that is left. */
  private wholeCircles(fractions: Placed[], kind: number, count: number): Circle[] {
    const { space } = this;
    let left = fractions.filter((part) => part.kind === kind && part.amount > 1e-3).map((part) => ({ ...part }));
    const circles: Circle[] = [];
    while (circles.length < count && left.length > 0) {
      const seed = left.reduce((largest, part) => (part.amount > largest.amount ? part : largest));
      const sums = seed.center.map(() => 0);
      let gathered = 0;
      space.charge(300 * left.length);
      for (const part of left.toSorted((a, b) => distance(a, seed) - distance(b, seed))) {
        const taken = Math.min(part.amount, 1 - gathered);
        part.center.forEach((value, axis) => (sums[axis] += taken * value));
        part.amount -= taken;
        gathered += taken;
      }
      left = left.filter((part) => part.amount > 1e-3);
      const center = space.absolute(sums.map((sum) => sum / gathered));
      circles.push({ center, radius: space.problem.parameters.kinds[kind].radius });
    }
    return circles;
  }
}
