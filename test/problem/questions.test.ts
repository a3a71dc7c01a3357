import { describe, expect, it } from 'vitest';
import { questionColumn, questionIn } from '../../src/archive/results/stored-question.js';
import { readRequest } from '../../src/formats/read-problem.js';
import { buildResult, improves } from '../../src/problem/build-result.js';
import { objectiveOf, seriesOf, statedQuestion } from '../../src/problem/questions/index.js';
import { atScale } from '../../src/problem/questions/least-radius.js';
import { NOTHING_KNOWN } from '../../src/problem/result.js';

const input = { domain: { disc: { radius: 1 } }, parameters: { radii: [1, 2] } };

describe('an objective', () => {
  const { problem, question } = readRequest(input);
  const objective = objectiveOf(problem.parameters.input);
  const costing = (cost, covers = 'DOMAIN') => ({ covers, cost, density: cost });

  it('is least cost where nothing else is asked, and adds nothing to a run', () => {
    expect(question).toEqual({ type: 'leastCost' });
    expect(questionColumn(question)).toBeNull();
    expect(questionIn(null)).toBeUndefined();
  });

  it('puts any answer before circles that are none, and otherwise the cheaper first', () => {
    const order = [costing(5), costing(6), costing(1, 'NODES'), costing(2, 'NODES'), null];
    for (const [i, found] of order.entries()) {
      expect(order.map((known) => improves(objective, found, known))).toEqual(order.map((_, j) => i < j));
    }
  });

  it('ranks by score before cost', () => {
    const densest = { ...objective, scoreOf: ({ density }) => density };
    expect(improves(densest, { cost: 9, density: 1 }, { cost: 1, density: 2 })).toBe(true);
    expect(improves(densest, { cost: 1, density: 1 }, { cost: 9, density: 1 })).toBe(true);
    expect(improves(densest, { cost: 1, density: 2 }, { cost: 9, density: 1 })).toBe(false);
  });
});

describe('a series', () => {
  const request = readRequest({ ...input, counts: [3, 4] });
  const series = seriesOf(request.question);
  const [half, third] = [0.5, 0.3].map((scale) => atScale(request.question, scale));

  it('is stored as the first release stored the inverse question', () => {
    expect(questionColumn(half)).toBe('{"radii":[2,1],"counts":[4,3],"scale":0.5}');
    expect(questionIn(questionColumn(half))).toEqual(half);
    expect(series.keyOf(half)).toBe('4,3');
  });

  it('keeps its best step', () => {
    expect(series.merge(half, third)).toEqual(third);
    expect(series.merge(third, half)).toBe(third);
    expect(series.asked(third)).toEqual(request.question);
  });

  it('is stated in a result, whose problem is that of its best step', () => {
    const result = buildResult({ ...request, question: half, state: NOTHING_KNOWN });
    expect(result.parameters.radii).toEqual([1, 0.5]);
    expect(statedQuestion(result)).toEqual(half);
  });
});
