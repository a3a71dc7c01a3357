import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import type { Covers, Solution } from '../../problem/result.js';
import { solutionOf } from '../../problem/solution.js';
import type { Refusal } from '../verdict.js';
import { verifyCovering, verifyNodeCovering } from '../verify-covering.js';
import type { CoveringDocument } from './document.js';
import { wrongFigure } from './figures.js';

/** Checks circles and the figures stated of them. A result does not list a grid's nodes, so those are not recounted. */
export function checkSolution(
  problem: Problem,
  stated: CoveringDocument,
  covers: Covers,
  name: string,
): Refusal | Solution {
  // In the order of `solutionOf`, so that circles can be compared one by one.
  const circles = stated.circles.toSorted((a, b) => b.radius - a.radius);
  const inputs = circles.map(({ center, radius, name }): CircleInput => ({ center, radius, name: name ?? undefined }));
  const verdict = covers === 'DOMAIN' ? verifyCovering(problem, inputs) : verifyNodeCovering(problem, inputs, []);
  if (!verdict.accepted) return name === 'solution' ? verdict : { ...verdict, message: `${name}: ${verdict.message}` };
  const actual = solutionOf(problem, inputs, covers);
  for (const [i, circle] of circles.entries()) {
    const wrong =
      wrongFigure(`A circle's price in ${name}`, circle.price, actual.circles[i].price) ??
      wrongFigure(`A circle's name in ${name}`, circle.name, actual.circles[i].name);
    if (wrong) return { ...wrong, point: circle.center };
  }
  return (
    wrongFigure(`${name}.counts`, stated.counts, actual.counts) ??
    wrongFigure(`${name}.density`, stated.density, actual.density) ??
    wrongFigure(`${name}.cost`, stated.cost, actual.cost) ??
    actual
  );
}
