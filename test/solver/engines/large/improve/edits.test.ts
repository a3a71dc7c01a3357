import { expect, it } from 'vitest';
import { readProblem } from '../../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../../src/geometry/random.js';
import { draftCovering } from '../../../../../src/solver/engines/large/first/draft-covering.js';
import { randomPose } from '../../../../../src/solver/engines/large/first/lay-placement.js';
import { disturbedSpots } from '../../../../../src/solver/engines/large/improve/disturbed-spots.js';
import { applyEdit, type Edit } from '../../../../../src/solver/engines/large/improve/edits.js';
import { WindowSearch } from '../../../../../src/solver/engines/large/improve/window-search.js';
import { rankPatterns } from '../../../../../src/solver/engines/large/lattice/rank-patterns.js';
import { PreparedScene } from '../../../../../src/solver/kernels/gap-penalty/prepared-scene.js';
import { sceneOf } from '../../../../../src/solver/kernels/scene.js';
import { verifyCovering } from '../../../../../src/verifier/verify-covering.js';

const { problem } = readProblem({ domain: { disc: { radius: 1 } }, parameters: { radii: [0.06] } });
const scene = sceneOf(problem);

function draft() {
  const [{ pattern }] = rankPatterns(scene, [0], scene.areas[0]);
  const steps = draftCovering(new PreparedScene(scene, 0), pattern, randomPose(seededRandom(1)));
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value.placement;
}

it.each([
  ['at once', 1],
  ['so late that they clash', 40],
])("keeps every lane's placement a covering when edits arrive %s", (_, delay) => {
  const boards = [draft(), draft()];
  const before = boards[0].size;
  const mail: Edit[][] = [[], []];
  const searches = boards.map((placement, lane) => {
    const share = (edit: Edit) => mail[1 - lane].push(structuredClone(edit));
    return new WindowSearch(placement, disturbedSpots(placement), {
      lane,
      lanes: 2,
      random: seededRandom(lane),
      share,
    }).run();
  });
  let taken = 0;
  for (let turn = 1; turn <= 160; turn++) {
    for (const lane of [0, 1]) {
      searches[lane].next();
      if (turn % delay === 0)
        taken += mail[1 - lane].splice(0).filter((edit) => applyEdit(boards[1 - lane], edit)).length;
    }
  }
  expect(taken).toBeGreaterThan(0);
  for (const placement of boards) {
    expect(placement.size).toBeLessThan(before);
    expect(verifyCovering(problem, placement.toCircles())).toEqual({ accepted: true });
  }
  if (delay === 1) expect(boards[0].size).toBe(boards[1].size);
});

it('refuses an edit that would open a gap, and leaves the placement as it was', () => {
  const placement = draft();
  const [circle] = placement.near({ x: 0, y: 0 }, 0);
  expect(applyEdit(placement, { window: { x: 0, y: 0, radius: 0.2 }, removed: [circle], added: [] })).toBe(false);
  expect(placement.has(circle)).toBe(true);
});
