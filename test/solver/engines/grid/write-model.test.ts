import { describe, expect, it } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import type { OptionsInput, ParametersInput } from '../../../../src/problem/input.js';
import { gridEngine } from '../../../../src/solver/engines/grid/engine.js';
import { writeModel, type ModelChoice } from '../../../../src/solver/engines/grid/write-model.js';
import { loadHighs } from '../../../../src/solver/kernels/highs.js';
import { refusal } from '../../../support/refusal.js';
import { runEngine } from '../../../support/run-engine.js';

const highs = await loadHighs();
const domain = { rectangle: { width: 1, height: 0.8 } };
const write = (
  parameters: ParametersInput,
  options: OptionsInput,
  choice: ModelChoice = { format: 'lp', program: 'covering' },
) => writeModel(readRequest({ domain, parameters, options }), choice);

function optimumOf(format: 'lp' | 'mps', text: string) {
  const program = highs.readProgram(format, text);
  const { objective } = program.solve();
  program.dispose();
  return objective * Number(/The objective times (\S+) is/.exec(text)![1]);
}

describe.each(['lp', 'mps'] as const)('an %s file', (format) => {
  it.each<[ParametersInput, OptionsInput]>([
    [{ radii: [0.7, 0.5], k: 3 }, { model: 'P4' }],
    [{ radii: [0.7, 0.5], k: 2, separation: 0.35 }, { model: 'P3' }],
    [
      {
        kinds: [
          { radius: 0.7, price: 3, limit: 1 },
          { radius: 0.5, price: 2 },
        ],
        k: 2,
        separations: [{ radii: [0.7, 0.5], distance: 0.45 }],
      },
      { model: 'P5' },
    ],
  ])('has the optima that a run finds for %j', async (parameters, model) => {
    const options = { ...model, step: 0.2, workLimit: 30 };
    const [{ covering, bound }] = (await runEngine(gridEngine, { domain, parameters, options })).grid!.steps;
    expect(optimumOf(format, write(parameters, options, { format, program: 'covering' }))).toBeCloseTo(covering!.cost);
    expect(optimumOf(format, write(parameters, options, { format, program: 'bound' }))).toBeCloseTo(bound!.cost);
  });

  it('has no solution where a node is out of reach', () => {
    const text = write(
      { radii: [0.4], sites: [{ center: [0, 0], name: 'a\nEnd' }] },
      { step: 0.2 },
      { format, program: 'covering' },
    );
    expect(optimumOf(format, text)).toBe(Infinity);
  });
});

it('says where each column stands, in lines short enough for any reader', () => {
  const lines = write({ radii: [0.7, 0.5] }, { step: 0.1 }).split('\n');
  expect(lines).toContain('\\ z2: radius 0.7 at 0.1 0');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(510);
});

it('asks for a step, and refuses a model too large for a file', () => {
  expect(refusal(() => write({ radii: [0.5] }, {})).field).toEqual(['options', 'step']);
  expect(refusal(() => write({ radii: [0.5] }, { step: 0.01 })).message).toMatch(/nonzeros/);
  expect(refusal(() => write({ radii: [0.5] }, { step: 0.002 })).code).toBe('LIMIT_EXCEEDED');
});
