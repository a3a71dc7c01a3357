import { describe, expect, it } from 'vitest';
import { verifyClaim } from '../../../src/verifier/verify-claim.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../support/claims.js';

const leaf = (steps: number[], weights: number[], multipliers: number[], capacity: number) => ({
  steps,
  weights,
  multipliers,
  capacities: [capacity],
});
const check = (domain, parameters, claim) => verifyClaim(problemOf(domain, parameters), claim);
const MIRROR_X = [-1, 2];

// One circle lies in the left half or it does not; either way it misses the far corners.
const LEFT = { kinds: [0], box: [-9, -9, 0, 9], sense: 'atLeast', count: 1 };
const halves = {
  type: 'mix',
  counts: [1],
  origin: [0.5, 0.5],
  symmetries: [],
  points: rectangleRing(0, 0, 1, 1),
  nodes: [LEFT, leaf([1, 1], [1, 1], [1], 2), leaf([0, 3], [1, 1], [1], 1)],
};
// With the mirror, the second case has no circle in either half.
const mirrored = {
  ...halves,
  symmetries: [MIRROR_X],
  nodes: [{ ...LEFT, mirrors: [0] }, halves.nodes[1], leaf([0], [1], [1, 1], 0)],
};

describe('a tree', () => {
  it.each([halves, mirrored])('holds up to the radius that covers, and no further', (claim) => {
    expect(check(UNIT_SQUARE, { radii: [0.707] }, claim).accepted).toBe(true);
    expect(check(UNIT_SQUARE, { radii: [Math.SQRT1_2] }, claim)).toMatchObject({ code: 'INVALID_PROOF' });
  });

  const [split, first, second] = halves.nodes;
  it.each([
    ['more circles', { counts: [2] }, 'can hold all the weight'],
    ['a case left out', { nodes: [split, first] }, 'leaves a case unrefuted'],
    ['no nodes', { nodes: [] }, 'leaves a case unrefuted'],
    ['a node too many', { nodes: [split, first, second, second] }, 'after its last case'],
    ['its leaves swapped', { nodes: [split, second, first] }, 'holds more weight'],
    ['its box moved', { nodes: [{ ...split, box: [-9, -9, 0.01, 9] }, first, second] }, 'holds more weight'],
    ['its origin moved', { origin: [0.49, 0.5] }, 'holds more weight'],
    ['a box inside out', { nodes: [{ ...split, box: [0, -9, -9, 9] }, first, second] }, 'is empty'],
    ['a multiplier missing', { nodes: [split, { ...first, multipliers: [] }, second] }, 'one multiplier for each'],
    ['a negative multiplier', { nodes: [split, { ...first, multipliers: [-1] }, second] }, 'malformed'],
    ['a point that is not there', { nodes: [split, { ...first, steps: [1, 3] }, second] }, 'does not have'],
    ['a kind that is not there', { nodes: [{ ...split, kinds: [1] }, first, second] }, 'malformed'],
    ['a mirror that is not there', { nodes: mirrored.nodes }, 'no symmetry 0'],
    ['a symmetry that is none', { symmetries: [[1, 1]] }, 'each axis once'],
    ['a quarter turn without its powers', { symmetries: [[-2, 1]] }, 'do not form a group'],
    ['splits without end', { nodes: Array(500).fill(split) }, 'more than 400 rules'],
  ])('is refused with %s', (_, change, words) => {
    const verdict = check(UNIT_SQUARE, { radii: [0.707] }, { ...halves, ...change });
    expect(verdict).toMatchObject({ code: 'INVALID_PROOF', message: expect.stringContaining(words) });
  });

  it('does not show infeasibility where more circles are allowed', () => {
    const { counts, ...tree } = halves;
    expect(
      check(UNIT_SQUARE, { kinds: [{ radius: 0.707, limit: counts[0] }] }, { ...tree, type: 'infeasible' }).accepted,
    ).toBe(true);
    expect(check(UNIT_SQUARE, { radii: [0.707] }, { ...tree, type: 'infeasible' }).accepted).toBe(false);
  });
});

describe('a turn', () => {
  const DISC = { disc: { radius: 1 } };
  // The one center is turned onto the x axis, and misses the top; or else there is none.
  const ON_AXIS = { kinds: [0], box: [-1, -0.01, 9, 0.01], sense: 'atLeast', count: 1, turns: true };
  const TOP = leaf([0], [1], [0], 0);
  const nodesWith = (change) => [{ ...ON_AXIS, ...change }, leaf([0], [1], [1], 1), TOP];
  const turned = { ...halves, origin: [0, 0], points: [[0, 1]], nodes: nodesWith({}) };

  it('holds on a plain disc, up to the radius that reaches from the axis', () => {
    expect(check(DISC, { radii: [0.98] }, turned).accepted).toBe(true);
    expect(check(DISC, { radii: [1] }, turned)).toMatchObject({ code: 'INVALID_PROOF' });
  });

  const area = { polygon: rectangleRing(-0.1, -0.1, 0.1, 0.1) };
  it.each([
    ['existing circles', DISC, { existing: [{ center: [0, -1], radius: 1.7 }] }],
    ['zones', DISC, { zones: [{ k: 2, point: [0.5, 0] }] }],
    ['forbidden areas', DISC, { forbidden: [area] }],
    ['an area for centers', DISC, { within: area }],
    ['sites', DISC, { sites: [{ center: [0, 0.5] }] }],
    ['another shape', { polygon: rectangleRing(-0.1, 0.5, 0.1, 1) }, {}],
  ])('is refused with %s', (_, domain, parameters) => {
    expect(check(domain, { radii: [0.98], ...parameters }, turned).message).toContain('A turn changes');
  });

  it.each([
    ['another origin', { origin: [0, -0.1] }, 'A turn changes'],
    ['a box above it', { nodes: [LEFT, ...turned.nodes, TOP] }, 'A turn changes'],
    ['a turn above it', { nodes: [ON_AXIS, ...turned.nodes, TOP] }, 'A turn changes'],
    ['a box off the axis', { nodes: nodesWith({ box: [-1, -0.5, 9, -0.4] }) }, 'on the x axis'],
    ['two centers', { nodes: nodesWith({ count: 2 }) }, 'one center'],
    ['the other sense', { nodes: nodesWith({ sense: 'atMost' }) }, 'one center'],
    ['mirrors', { symmetries: [MIRROR_X], nodes: nodesWith({ mirrors: [0] }) }, 'no mirrors'],
    ['centers outside its ring', { nodes: nodesWith({ box: [-1, -0.01, 0.999, 0.01] }) }, 'holds more weight'],
    ['centers inside its ring', { nodes: nodesWith({ box: [0.03, -0.01, 9, 0.01] }) }, 'holds more weight'],
    ['a plain box for its ring', { nodes: nodesWith({ turns: undefined }) }, 'holds more weight'],
  ])('is refused with %s', (_, change, words) => {
    expect(check(DISC, { radii: [0.98] }, { ...turned, ...change }).message).toContain(words);
  });

  it('leaves the ring to the kinds that it does not name', () => {
    const nodes = [ON_AXIS, { ...TOP, multipliers: [1], capacities: [1, 0] }, { ...TOP, capacities: [0, 0] }];
    const parameters = { radii: [0.98, 0.5] };
    expect(check(DISC, parameters, { ...turned, counts: [1, 0], nodes }).accepted).toBe(true);
    const inRing = nodes.with(1, { steps: [], weights: [], multipliers: [1], capacities: [0, 0] });
    expect(check(DISC, parameters, { ...turned, counts: [0, 1], nodes: inRing }).message).toContain(
      'holds more weight',
    );
  });
});

describe('a mirror', () => {
  it('cannot flip a triangle', () => {
    const polygon = [
      [0.5, 0],
      [1, Math.sqrt(0.75)],
      [0, Math.sqrt(0.75)],
    ];
    const lower = { ...LEFT, box: [-9, -9, 9, 0] };
    const tree = { ...halves, origin: [0.5, Math.sqrt(0.75) / 2], points: polygon };
    const lowerRefuted = leaf([1, 1], [1, 1], [1], 2);
    const claim = {
      ...tree,
      symmetries: [[1, -2]],
      nodes: [{ ...lower, mirrors: [0] }, lowerRefuted, leaf([0], [1], [1, 1], 0)],
    };
    expect(check({ polygon }, { radii: [0.58] }, claim)).toMatchObject({
      message: expect.stringContaining('does not lie in the domain'),
    });
  });

  it.each([
    ['existing circles', { radii: [0.6], existing: [{ center: [0, 0.5], radius: 0.71 }] }],
    ['forbidden areas', { radii: [0.8], forbidden: [{ polygon: rectangleRing(-1, -1, 0.55, 2) }] }],
    ['sites', { radii: [0.8], sites: [{ center: [0.55, 0.5] }] }],
  ])('cannot hide a covering on the side that %s favour', (_, parameters) => {
    // One circle on the right covers. The first case is truly refuted; the second rests on the mirror alone.
    const first = 'existing' in parameters ? halves.nodes[1] : leaf([], [], [1], 0);
    const claim = { ...mirrored, nodes: [mirrored.nodes[0], first, mirrored.nodes[2]] };
    expect(check(UNIT_SQUARE, parameters, claim)).toMatchObject({ code: 'INVALID_PROOF' });
  });

  it('must keep the rules above it', () => {
    const claim = { ...mirrored, nodes: [{ ...LEFT, count: 0 }, ...mirrored.nodes] };
    expect(check(UNIT_SQUARE, { radii: [0.707] }, claim)).toMatchObject({
      message: expect.stringContaining('changes the rules'),
    });
  });
});

describe('a separation', () => {
  // Two circles cannot both lie in the square, and one cannot cover it twice.
  const two = { kinds: [0], box: [-0.51, -0.51, 0.51, 0.51], sense: 'atLeast', count: 2 };
  const tree = {
    type: 'infeasible',
    origin: [0.5, 0.5],
    symmetries: [],
    points: [[0, 0]],
    nodes: [two, leaf([], [], [1], 0), leaf([0], [1], [1], 0)],
  };

  it('shows infeasibility when it is wider than the box', () => {
    expect(check(UNIT_SQUARE, { radii: [2], k: 2, separation: 1.5 }, tree).accepted).toBe(true);
    expect(check(UNIT_SQUARE, { radii: [2], k: 2, separation: 1.41 }, tree).accepted).toBe(false);
    expect(check(UNIT_SQUARE, { radii: [2], k: 2, separation: 1.5, centers: 'ANYWHERE' }, tree).accepted).toBe(false);
  });

  it('does not keep a circle from itself', () => {
    const claim = { ...tree, nodes: [{ ...two, count: 1 }, ...tree.nodes.slice(1)] };
    expect(check(UNIT_SQUARE, { radii: [0.75], separation: 1.5 }, claim).accepted).toBe(false);
  });

  it('between two radii does not forbid stacking one of them', () => {
    const nodes = tree.nodes.map((node) =>
      'kinds' in node ? { ...node, kinds: [0, 1] } : { ...node, capacities: [0, 0] },
    );
    const radii = [0.8, 0.7072];
    expect(check(UNIT_SQUARE, { radii, k: 2, separation: 1.5 }, { ...tree, nodes }).accepted).toBe(true);
    expect(
      check(UNIT_SQUARE, { radii, k: 2, separations: [{ radii, distance: 1.5 }] }, { ...tree, nodes }).accepted,
    ).toBe(false);
  });
});
