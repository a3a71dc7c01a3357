import { describe, expect, it } from 'vitest';
import { ballMeasure } from '../../../../src/geometry/shapes/ball.js';
import { choicesEngine } from '../../../../src/solver/engines/choices/engine.js';
import { placingEngine } from '../../../../src/solver/engines/placing/engine.js';
import { wholeAsPlanEngine } from '../../../../src/solver/search/whole-as-plan.js';
import { search } from '../../../soundness/partial.js';

const cube = (dimension) => ({ box: { sides: Array(dimension).fill(1) } });
function found(domain, parameters, work = 150, engines = [choicesEngine, placingEngine]) {
  const { findings, refused } = search({ domain, parameters }, engines, work);
  expect(refused).toEqual([]);
  return { ...findings.known.solution, closed: findings.closed };
}

describe('part of a volume', () => {
  it.each([
    [3, 8],
    [8, 3],
  ])('in %i dimensions, %i balls that can lie apart do, which closes the gap', (dimension, circles) => {
    const { covered, closed } = found(cube(dimension), { radii: [0.25], circles }, 300);
    expect(covered / ballMeasure(dimension, 0.25)).toBeCloseTo(circles, 7);
    expect(closed).toBe(true);
  });

  it('a share takes the balls that its volume needs', () => {
    expect(found(cube(4), { radii: [0.2], share: 0.03 }).circles).toHaveLength(4);
  });

  it('two balls that must overlap come as near as their separation allows', () => {
    const { covered } = found(cube(3), { radii: [0.3], circles: 2, k: 2, separation: 0.2 }, 300);
    expect(covered / ((Math.PI * (1.2 + 0.2) * (0.6 - 0.2) ** 2) / 12)).toBeCloseTo(1, 2);
  });

  it('a full covering serves as a plan', () => {
    expect(found(cube(4), { radii: [0.5], circles: 16 }, 300, [wholeAsPlanEngine]).covered).toBe(1);
  });
});

describe('points that differ only past the third coordinate', () => {
  const points = [0, 2, 4, 6].map((last) => ({ position: [0, 0, 0, last / 4, 0, last], weight: 1 + last }));
  const parameters = { radii: [Math.hypot(1, 1 / 4)], centers: 'ANYWHERE' };

  it('a ball between the heaviest two holds them', () => {
    expect(found({ points }, { ...parameters, circles: 1 }, 40).covered).toBe(12);
  });

  it('two balls hold all', () => {
    expect(found({ points }, parameters, 40, [placingEngine]).circles).toHaveLength(2);
  });
});
