import { readRequest } from '../../src/formats/read-problem.js';
import { planOf } from '../../src/solver/search/plan.js';
import { runEngine } from './run-engine.js';

/** Runs the engines that a request gets, on this thread. */
export async function runPlan(input, controls = {}) {
  return runEngine(await Promise.all(planOf(readRequest(input)).map((engine) => engine.load())), input, controls);
}
