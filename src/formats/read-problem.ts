import { checkDomain } from '../problem/checks/check-domain.js';
import { checkOptions } from '../problem/checks/check-options.js';
import { checkParameters } from '../problem/checks/check-parameters.js';
import { checkCircleCount, checkRadii } from '../problem/checks/check-size.js';
import { Field } from '../problem/field.js';
import type { DomainInput, ProblemInput, RequestInput } from '../problem/input.js';
import type { Domain, Problem, SolveRequest } from '../problem/problem.js';
import type { Reading } from '../problem/checks/reading.js';
import { ALL_SERIES, objectiveOf } from '../problem/questions/index.js';
import { readOutline } from './read-outline.js';
import { readCircles, readSites } from './read-places.js';

// Every way in calls one of these. They trust nothing of the input, and throw InputError with the path of the field.

export function readDomain(input: DomainInput): { domain: Domain; warnings: string[] } {
  const reading = startReading();
  return { domain: checkDomain(new Field(input, 'domain'), reading), warnings: reading.warnings };
}

/** Looks at `domain` and `parameters` alone, so it also reads the problem of a request or a result. */
export function readProblem(input: ProblemInput): { problem: Problem; warnings: string[] } {
  const reading = startReading();
  const domain = checkDomain(new Field(input?.domain, 'domain'), reading);
  const { parameters, given } = checkParameters(new Field(input.parameters, 'parameters'), domain, reading);
  const problem = { domain, parameters };
  checkRadii(given.field, problem);
  return { problem, warnings: reading.warnings };
}

/** A `known` domain that is already read stands in for `input.domain`, so that many requests can share one outline. */
export function readRequest(input: RequestInput, known?: Domain): SolveRequest {
  const reading = startReading();
  const members = new Field(input).members([
    'domain',
    'parameters',
    'options',
    ...ALL_SERIES.map(({ askedIn }) => askedIn),
  ]);
  const domain = known ?? checkDomain(members.domain, reading);
  const { parameters, given } = checkParameters(members.parameters, domain, reading);
  const problem = { domain, parameters };
  const options = checkOptions(members.options, parameters, reading.warnings);
  const series = ALL_SERIES.find(({ askedIn }) => members[askedIn].given);
  const question =
    series?.read(members[series.askedIn], given.asListed, problem, options) ?? objectiveOf(parameters.input).question;
  // A series says itself how many circles there are.
  if (!series) checkCircleCount(given.field, problem);
  checkRadii(given.field, problem);
  return { problem, options, question, warnings: reading.warnings };
}

function startReading(): Reading {
  const warnings: string[] = [];
  return {
    warnings,
    outlineIn: (field, coordinates) => readOutline(field, coordinates, warnings),
    circlesIn(field, domain, radius) {
      const read = readCircles(field.value as string, domain, { field, radius });
      warnings.push(...read.warnings);
      return read.circles;
    },
    sitesIn(field, domain) {
      const read = readSites(field.value as string, domain, { field });
      warnings.push(...read.warnings);
      return read.sites;
    },
  };
}
