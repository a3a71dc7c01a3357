import { readRequest } from '../../src/formats/read-problem.js';
import { hasInterior } from '../../src/geometry/shapes/geometry-of.js';
import { spaceOf, spaceOfDimension } from '../../src/geometry/space.js';
import { InputError } from '../../src/problem/input-error.js';
import { isCurved } from '../../src/problem/stand-ins.js';
import { choicesEngine } from '../../src/solver/engines/choices/engine.js';
import { placingEngine } from '../../src/solver/engines/placing/engine.js';
import { engineContext } from '../../src/solver/search/engine-context.js';
import { Findings } from '../../src/solver/search/findings.js';
import { onPolygons } from '../../src/solver/search/on-polygons.js';
import { verifyClaim } from '../../src/verifier/index.js';
import { diceOf } from '../support/random-problem.js';
import { sampledVolume } from '../support/sampled-volume.js';
import { mutated } from './forgeries.js';

// Partial questions. On sites the planted plan is the best of all, by brute force; elsewhere it is the best found.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const sum = (list) => list.reduce((total, value) => total + value, 0);

/** On a coarse lattice, so that many distances equal a radius or a separation. */
export function randomQuestion(
  { random, pick, chance },
  type = pick(['sites', 'sites', 'sites', 'sites', 'free', 'area', 'lines', 'volume', 'solid sites', 'solid free']),
) {
  const dimension = {
    volume: () => pick([3, 3, 4, 5]),
    'solid sites': () => pick([4, 6, 8]),
    'solid free': () => pick([4, 5]),
  }[type]?.();
  const space = dimension
    ? spaceOfDimension(dimension).name
    : pick(['plane', 'plane', 'globe', type === 'sites' ? 'solid' : 'plane']);
  type = type.replace('solid ', '');
  const whole = (most) => Math.floor(random() * (most + 1));
  const at = (x, y) =>
    space === 'globe' ? [8 + x / 10, 46 + y / 10] : [x, y, ...times(spaceOf(space).dimension - 2, () => whole(2))];
  const place = () => at(whole(8), whole(8));
  const unit = space === 'globe' ? 9000 : 1;
  const weighs = pick([() => 1, () => whole(9), () => 0.1 + random()]);
  const points = times(6 + whole(type === 'free' ? 8 : 24), (i) => ({
    position: place(),
    weight: i === 0 ? 1 : weighs(),
  }));
  const text = (...corners) => corners.map(([x, y]) => at(x, y).join(' ')).join(',');
  const shape = {
    area: { text: `POLYGON((${text([0, 0], [8, 0], [8, 3], [4, 4], [3, 8], [0, 8], [0, 0])}))` },
    volume: { box: { sides: [8, 8, ...times((dimension ?? 3) - 2, () => 2)] } },
    lines: { lines: times(2, (i) => [at(i, 0), at(2 + whole(5), 1 + whole(3)), at(whole(8), 5 + whole(3))]) },
  }[type] ?? { points };
  const price = pick([
    () => undefined,
    () => undefined,
    () => 1 + whole(3),
    () => 1 + whole(30) / 10,
    () => 1 + random(),
  ]);
  const radii = pick([[2], [3], [2.5], [3, 2], [5, 1]]).map((radius) => radius * unit);
  const kinds = radii.map((radius) => ({ radius, price: price(), limit: chance(0.2) ? 1 + whole(1) : undefined }));
  const centers = [
    ...new Map(times(3 + whole(radii.length > 1 ? 2 : 6), place).map((center) => [`${center}`, center])).values(),
  ];
  const sitePrice = kinds[0].price && chance(0.5) ? price : () => undefined;
  const sites = centers.map((center) => ({
    center,
    price: sitePrice(),
    maxRadius: chance(0.1) ? radii.at(-1) : undefined,
  }));
  const dearest = kinds[0].price ? 8 : spaceOf(space).circleMeasure(radii[0]);
  const budget = dearest * pick([1, 1.5, 2]);
  const parameters = {
    kinds,
    k: pick([1, 1, 1, 2]),
    ...(type === 'sites' || (type !== 'free' && chance(0.6)) ? { sites } : { centers: 'ANYWHERE' }),
    ...(chance(0.25) && { separation: pick([1, 3, 4]) * unit }),
    ...(chance(0.25) && { existing: [{ center: place(), radius: 2 * unit }] }),
    ...(shape.points && chance(0.2) && { zones: [{ point: points[0].position, k: 3 }] }),
    ...pick([
      { circles: 1 + whole(3) },
      { circles: 2 + whole(1) },
      { budget, circles: 4 },
      { share: pick([0.3, 0.5, 0.8, 1]) },
    ]),
  };
  return { domain: { ...shape, coordinates: space === 'globe' ? 'LON_LAT' : 'PLANAR' }, parameters };
}

/** The question on a round or curved domain, or with areas that raise k, bar centers or hold them. */
function withAreas({ domain, parameters }, { pick, chance }) {
  const dimension = domain.box?.sides.length ?? 2;
  const isGlobe = domain.coordinates === 'LON_LAT';
  const round = (size) =>
    dimension > 2
      ? { ball: { radius: size, dimensions: dimension } }
      : pick([
          { disc: { radius: size } },
          { ellipse: { halfWidth: size, halfHeight: size / 2 } },
          { annulus: { innerRadius: size / 2, outerRadius: size } },
        ]);
  function area() {
    const [from, side] = [pick([0, 1, 2]), pick([2, 3, 6])];
    const corner = times(dimension, (axis) => (axis < 2 ? from : 0));
    const corners = [corner, ...corner.map((value, axis) => corner.with(axis, value + side))];
    if (isGlobe) return { polygon: corners.map(([x, y]) => [8 + x / 10, 46 + y / 10]), coordinates: 'LON_LAT' };
    return chance(0.4) ? round(side) : { [dimension > 2 ? 'polytope' : 'polygon']: corners };
  }
  const isRound = (domain.text || domain.box) && !isGlobe && chance(0.5);
  return {
    domain: isRound ? round(dimension > 2 ? 4 : 6) : domain,
    parameters: {
      ...parameters,
      ...(chance(0.4) && { zones: [{ area: area(), k: parameters.k + 1 }] }),
      ...(chance(0.4) && { forbidden: [area()] }),
      ...(chance(0.3) && { within: area(), centers: undefined }),
    },
  };
}

/** The most weight and its least cost, or the least cost of the share, over all choices and by plain distances. */
export function bruteForce({ domain, parameters }) {
  const { kinds, sites, k, zones, existing, separation, circles = Infinity, budget = Infinity, share } = parameters;
  const { distance } = spaceOf(domain.space);
  const { coordinates, dimension, weights } = domain.shape;
  const points = times(weights.length, (i) => [...coordinates.subarray(dimension * i, dimension * (i + 1))]);
  const holds = ({ center, radius }) => points.map((point) => Number(distance(center, point) <= radius * (1 + 1e-9)));
  const less = (lacks, held) => lacks.map((lack, i) => lack - held[i]);
  const needs = points.map((point) =>
    Math.max(k, ...zones.map((zone) => (`${zone.point}` === `${point}` ? zone.k : 0))),
  );
  const offers = sites.flatMap(({ center, price = 0, maxRadius = Infinity }) =>
    kinds.flatMap(({ radius, cost }, kind) =>
      radius <= maxRadius ? { center, kind, cost: cost + price, held: holds({ center, radius }) } : [],
    ),
  );
  let best = { covered: 0, cost: Infinity };
  function visit(from, taken, lacks, cost) {
    const covered = sum(lacks.map((lack, i) => (lack <= 0 ? weights[i] : 0)));
    if (share && cost >= best.cost) return;
    if (share && covered >= share * domain.measure * (1 - 1e-14)) return void (best = { covered, cost });
    if (!share && (covered > best.covered + 1e-9 || (covered > best.covered - 1e-9 && cost < best.cost)))
      best = { covered, cost };
    offers.forEach((offer, at) => {
      if (at < from || taken.length >= circles || cost + offer.cost > budget * (1 + 1e-12)) return;
      if (!offer.held.some((held, i) => held && lacks[i] > 0)) return;
      if (taken.filter(({ kind }) => kind === offer.kind).length >= kinds[offer.kind].limit) return;
      if (
        taken.some(
          ({ center, kind }) => distance(center, offer.center) < (separation?.[kind][offer.kind] ?? 0) * (1 - 1e-9),
        )
      )
        return;
      visit(at, [...taken, offer], less(lacks, offer.held), cost + offer.cost);
    });
  }
  visit(0, [], existing.map(holds).reduce(less, needs), 0);
  return best;
}

/** Runs each engine for so much work. `refused` are the checker's reasons against their claims. */
export function search(input, engines = [choicesEngine], work = 300) {
  const request = readRequest(input);
  const findings = new Findings(request);
  const [claims, refused] = [[], []];
  const publish = (finding) => findings.add(finding) && finding.type === 'claim' && claims.push(finding.claim);
  for (const engine of engines) {
    const budget = { secondsLeft: Infinity, spent: 0 };
    const context = engineContext('partial', {
      request,
      lane: 0,
      lanes: 1,
      budget,
      findings,
      publish,
      takeNotes: () => [],
    });
    const offerClaim = (claim) => {
      const verdict = context.offerClaim(claim);
      if (!verdict.accepted) refused.push(`${claim.type}: ${verdict.message}`);
      return verdict;
    };
    const own = { ...context, offerClaim };
    for (const done of engine(isCurved(request.problem) ? onPolygons('partial', own) : own)) {
      if ((budget.spent += Math.max(done, 0.1) / work) >= 1 || findings.settled) break;
    }
  }
  return { problem: request.problem, findings, claims, refused };
}

/** Adds one seed's tally, defects and disagreements to a campaign. */
export function examinePartial(campaign, seed, type?) {
  try {
    examine(campaign, seed, diceOf(seed), type);
  } catch (error) {
    if (!(error instanceof InputError)) campaign.defects.push(`seed ${seed}: ${error.stack}`);
  }
}

function examine(campaign, seed, dice, type) {
  const input =
    type === 'with areas'
      ? withAreas(randomQuestion(dice, dice.pick(['area', 'area', 'lines', 'volume', 'free'])), dice)
      : randomQuestion(dice, type);
  const isFinite = input.domain.points && input.parameters.sites;
  const { problem, findings, claims, refused } = isFinite
    ? search(input)
    : search(input, [placingEngine, choicesEngine], 120);
  const { share } = problem.parameters;
  const { solution } = findings.known;
  const planted = isFinite ? bruteForce(problem) : (solution ?? { covered: 0, cost: Infinity });
  campaign.count('partial problems');
  campaign.disagreements.push(...refused.map((reason) => `seed ${seed}: ${reason}`));
  if (isCurved(problem)) campaign.count('partial problems with curves');
  if (hasInterior(problem.domain.shape) && problem.domain.space !== 'globe' && solution) {
    const { volume, error } = sampledVolume(
      problem,
      [...solution.circles, ...problem.parameters.existing],
      dice.random,
      3000,
    );
    if (solution.covered > volume + error) campaign.defects.push(`seed ${seed}: a plan covers less than is stated`);
  }
  if (isFinite) {
    const isNear = (a, b) => a === b || Math.abs(a - b) <= 1e-9 * Math.min(a, b);
    const isBest =
      isNear(solution?.cost ?? Infinity, planted.cost) && (share || isNear(solution.covered, planted.covered));
    const isProven = findings.closed || (findings.boundCost >= planted.cost * (1 - 3e-6) && share);
    if (!isBest || !isProven)
      campaign.disagreements.push(`seed ${seed}: the optimum is not ${isBest ? 'proven' : 'found'}`);
  }

  const offer = (claim, source) => {
    const { accepted } = verifyClaim(problem, claim);
    campaign.count(`partial, ${source}: ${accepted ? 'accepted' : 'refused'}`);
    const isFalse = share
      ? (claim.bound ?? Infinity) > planted.cost * (1 + 1e-12)
      : claim.bound < planted.covered * (1 - 1e-14);
    if (accepted && isFalse) campaign.defects.push(`seed ${seed}: a false ${claim.type} claim (${source}) is accepted`);
  };
  const overstated = share ? planted.cost * (1 + 1e-10) + 1e-300 : planted.covered * (1 - 1e-12);
  for (const claim of claims) campaign.count(`claims: ${claim.type}${claim.nodes?.length > 2 ? ' with forks' : ''}`);
  const isLastOfType = (claim, at) => at === claims.findLastIndex(({ type }) => type === claim.type);
  for (const claim of claims.filter((claim, at) => at >= claims.length - 2 || isLastOfType(claim, at))) {
    offer(claim, 'found');
    const strong = { ...claim, bound: overstated < Infinity ? overstated : null };
    offer(strong, 'overstated');
    for (let turn = 0; turn < (isFinite ? 30 : 2); turn++) offer(mutated(strong, dice), 'mutated');
  }
}
