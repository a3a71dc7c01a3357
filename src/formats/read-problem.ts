import { boxOf, widthOf } from '../geometry/bounds.js';
import { checkDomain } from '../problem/checks/check-domain.js';
import { checkMethod } from '../problem/checks/check-question.js';
import { checkOptions } from '../problem/checks/check-options.js';
import { checkParameters } from '../problem/checks/check-parameters.js';
import { checkCircles } from '../problem/checks/check-places.js';
import { checkCircleCount, checkRadii } from '../problem/checks/check-size.js';
import { checkSource } from '../problem/checks/check-source.js';
import { Field } from '../problem/field.js';
import type {
  CircleInput,
  DomainInput,
  FileInput,
  FilesSource,
  ParametersInput,
  ProblemInput,
  RequestInput,
} from '../problem/input.js';
import type { Domain, Problem, SolveRequest } from '../problem/problem.js';
import type { DescribedPlaces, Reading } from '../problem/checks/reading.js';
import { ALL_SERIES, objectiveOf } from '../problem/questions/index.js';
import { type Agreed, agreedBy } from './read/agreement.js';
import { ontoSites } from './read/onto-sites.js';
import { rowsAt, rowsOfKept } from './read/site-attributes.js';
import { kindOfSystem } from './read/systems.js';
import { readOutline } from './read-outline.js';
import { readCircles, readSites } from './read-places.js';
import { readPoints } from './read-points.js';

// Every way in calls one of these. They trust nothing of the input, and throw InputError with the path of the field.

export function readDomain(input: DomainInput): { domain: Domain; warnings: string[] } {
  const reading = startReading();
  return { domain: reading.domainIn(new Field(input, 'domain')), warnings: reading.warnings };
}

/** Looks at `domain` and `parameters` alone, so it also reads the problem of a request or a result. */
export function readProblem(input: ProblemInput): { problem: Problem; warnings: string[] } {
  const reading = startReading();
  const domain = reading.domainIn(new Field(input?.domain, 'domain'));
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
    'source',
    ...ALL_SERIES.map(({ askedIn }) => askedIn),
  ]);
  const domain = known ?? reading.domainIn(members.domain);
  const { parameters, given } = checkParameters(members.parameters, domain, reading);
  const problem = { domain, parameters };
  const options = checkOptions(members.options, parameters, reading.warnings);
  checkMethod(members.options, problem, options);
  const series = ALL_SERIES.find(({ askedIn }) => members[askedIn].given && members[askedIn].value !== false);
  const question =
    series?.read(members[series.askedIn], given.asListed, problem, options) ?? objectiveOf(parameters.input).question;
  // A series says itself how many circles there are.
  if (!series) checkCircleCount(given.field, problem);
  checkRadii(given.field, problem);
  const source = reading.sourceOf(problem, members.source.optional(checkSource));
  return { problem, options, question, ...source, warnings: reading.warnings };
}

/** Someone's own circles, and the problem to judge them by. */
export interface OwnCircles {
  problem: Problem;
  circles: CircleInput[];
  /** Whether the input had radii. If not, the problem's radius is a stand-in, and any circle will do. */
  constrained: boolean;
  source?: FilesSource;
  warnings: string[];
}

/** `circlesText` is a file of more circles, which must agree with the other files. `known` is as for `readRequest`. */
export function readOwnCircles(
  input: {
    domain: DomainInput;
    parameters?: ParametersInput | null;
    circles?: CircleInput[];
    circlesText?: string;
    circlesFile?: FileInput;
    source?: FilesSource;
  },
  known?: Domain,
): OwnCircles {
  const reading = startReading();
  const domain = known ?? reading.domainIn(new Field(input?.domain, 'domain'));
  const constrained = input.parameters?.radii != null || input.parameters?.kinds != null;
  const cap = (['circles', 'budget'] as const).find((name) => input.parameters?.[name] != null);
  if (!constrained && cap)
    new Field(input.parameters?.[cap], cap, new Field(input.parameters, 'parameters')).fail(
      'is checked only together with the radii. Give those too, or leave it out.',
      'MISSING_VALUE',
    );
  const anyRadius = domain.space === 'globe' ? 1000 : widthOf(boxOf(domain.shape)) || 1;
  const field = new Field(constrained ? input.parameters : { ...input.parameters, radii: [anyRadius] }, 'parameters');
  const { parameters, given } = checkParameters(field, domain, {
    ...reading,
    // The stand-in must not pass for the radius of existing circles that have none.
    beside: (_, latFirst) => {
      const files = reading.beside(domain, latFirst);
      return constrained ? files : { ...files, circlesIn: (text) => files.circlesIn(text, undefined) };
    },
  });
  const problem = { domain, parameters };
  checkRadii(given.field, problem);

  const radius = constrained && parameters.kinds.length === 1 ? parameters.kinds[0].radius : undefined;
  const text = new Field(input.circlesText, 'circlesText').or(new Field(input.circlesFile, 'circlesFile'));
  const read = text.optional(() => reading.beside(domain, input.parameters?.latFirst).circlesIn(text, radius));
  const listed = read && input.circles == null ? [] : checkCircles(new Field(input.circles, 'circles'), domain.space);
  return {
    problem,
    circles: [
      ...listed,
      ...(read && domain.space === 'globe' && parameters.sites ? ontoSites(read, parameters.sites) : (read ?? [])),
    ],
    constrained,
    ...reading.sourceOf(problem, new Field(input.source, 'source').optional(checkSource)),
    warnings: reading.warnings,
  };
}

/** Beside a domain, not in it, as domains are copied to every thread. */
const describedPoints = new WeakMap<Domain, DescribedPlaces | undefined>();

interface WholeReading extends Reading {
  domainIn(field: Field): Domain;
  sourceOf(problem: Problem, earlier?: FilesSource): { source?: FilesSource };
}

function startReading(): WholeReading {
  const warnings: string[] = [];
  let agreed: Agreed | undefined;
  let sitesRead: DescribedPlaces | undefined;
  let pointsRead: DescribedPlaces | undefined;
  const kept = <Read extends { warnings: string[] }>(read: Read): Read => {
    warnings.push(...read.warnings);
    return read;
  };
  return {
    warnings,
    domainIn(field) {
      const domain = checkDomain(field, this);
      describedPoints.set(domain, pointsRead);
      return domain;
    },
    sourceOf({ domain, parameters }, earlier) {
      const { system } = domain.source ?? {};
      const crs = system ? kindOfSystem(system) !== 'wgs84' && system : earlier?.crs;
      // With no sites listed, a domain's points may serve as the sites.
      const read = parameters.input.sites ? sitesRead : describedPoints.get(domain);
      const places = parameters.input.sites ?? parameters.sites ?? [];
      const sites =
        places.length > 0 &&
        (read
          ? read.attributes && rowsOfKept(read.attributes, read.sites, places)
          : earlier?.sites && rowsAt(earlier.sites, places));
      return crs || sites ? { source: { ...(crs && { crs }), ...(sites && { sites }) } } : {};
    },
    outlineIn: (field, stated) => readOutline(field, stated, warnings),
    pointsIn(field, stated) {
      const file = readPoints(field, stated, warnings);
      if ('table' in file) pointsRead = file.places;
      return file;
    },
    beside(domain, stated) {
      const latFirst = stated ?? domain.source?.latFirst ?? false;
      const options = { latFirst, agreed: (agreed ??= agreedBy(domain)) };
      return {
        ...this,
        outlineIn: (field, own) =>
          readOutline(field, { ...own, latFirst: own.latFirst ?? latFirst }, warnings, {
            domain,
            agreed: options.agreed,
          }),
        circlesIn: (field, radius) =>
          kept(readCircles(field.value as string, domain, { ...options, field, radius })).circles,
        sitesIn: (field) => (sitesRead = kept(readSites(field.value as string, domain, { ...options, field }))).sites,
      };
    },
  };
}
