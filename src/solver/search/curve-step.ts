import { buildResult, mergeStates } from '../../problem/build-result.js';
import { curveOf, stateOfPoint, type CurveQuestion } from '../../problem/questions/curve.js';
import { leastUncovered, mostCoverage } from '../../problem/questions/most-coverage.js';
import { withCircles } from '../../problem/questions/partial.js';
import { NOTHING_KNOWN, type CurvePoint, type SearchState } from '../../problem/result.js';
import type { Finding, LaneServices } from './findings.js';

/** One point of a curve as a run of its own, whose findings go to that point. It cannot end the whole run. */
export function stepServices(services: LaneServices, circles: number): LaneServices {
  const { request, findings, publish } = services;
  const { question } = mostCoverage;
  const problem = withCircles(request.problem, circles);
  const point = (): CurvePoint => (findings.question as CurveQuestion).curve.points[circles - 1];

  function record(found: Partial<SearchState>): void {
    const state = mergeStates(problem, stateOfPoint(problem, point()), { ...NOTHING_KNOWN, ...found });
    const { solution, coverage } = buildResult({ problem, options: request.options, state });
    const { covered, share, bound, evidence, certificate } = coverage as CurvePoint;
    const cost = solution?.cost ?? 0;
    publish({
      type: 'step',
      question: curveOf([{ circles, cost, covered, share, bound, evidence, certificate, solution }]),
    });
  }

  return {
    ...services,
    request: { ...request, problem, question },
    findings: {
      question,
      get known() {
        return { ...stateOfPoint(problem, point()), boundCost: leastUncovered(problem, point().bound) };
      },
    },
    publish(finding: Finding) {
      if (finding.type === 'covering') record({ solution: finding.solution });
      else if (finding.type === 'claim') record({ claims: [finding.claim] });
      else if (finding.type === 'solverBound') record({ solverBound: finding.cost });
      else if (finding.type !== 'finish') publish(finding);
    },
  };
}
