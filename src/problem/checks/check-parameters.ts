import type { SpaceName } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
import { standInAt } from '../../geometry/stand-in.js';
import { checkCenters } from './check-centers.js';
import { checkForbidden, isForbidden } from './check-forbidden.js';
import { type CheckedKinds, checkKinds, checkSeparation } from './check-kinds.js';
import { checkExisting, checkSites, isWithinReach } from './check-places.js';
import { checkPartial } from './check-question.js';
import { checkZones } from './check-zones.js';
import type { Field } from '../field.js';
import type { KindInput, ParametersInput } from '../input.js';
import { LIMITS } from '../limits.js';
import type { Domain, Kind, Parameters } from '../problem.js';
import type { Reading } from './reading.js';

const FIELDS = [
  'radii',
  'kinds',
  'k',
  'separation',
  'separations',
  'zones',
  'centers',
  'existing',
  'existingText',
  'existingFile',
  'sites',
  'sitesText',
  'sitesFile',
  'forbidden',
  'within',
  'circles',
  'budget',
  'share',
  'latFirst',
] as const;

/** Reads a `ParametersInput`. Its canonical input does not depend on the domain, beyond the space. */
export function checkParameters(
  field: Field,
  domain: Domain,
  files: Reading,
): { parameters: Parameters; given: CheckedKinds } {
  const { space } = domain;
  const members = field.members(FIELDS);
  const latFirst = members.latFirst.optional((value) => value.boolean());
  if (latFirst && space !== 'globe') members.latFirst.fail('is for longitude and latitude, but the domain is flat.');
  const reading = files.beside(domain, latFirst);
  const given = checkKinds(members.radii, members.kinds, reading.warnings);
  const radii = given.kinds.map(({ radius }) => radius);
  const k = members.k.optional((value) => value.whole(1, LIMITS.k)) ?? 1;
  const separation = checkSeparation(members.separation, members.separations, radii);
  const zones = members.zones.optional((list) => checkZones(list, domain, k, reading)) ?? [];
  const onlyRadius = radii.length === 1 ? radii[0] : undefined;
  const existing =
    joined(members.existing, members.existingText.or(members.existingFile), (text) =>
      reading.circlesIn(text, onlyRadius),
    ).optional((list) => checkExisting(list, space)) ?? [];
  const sites = joined(members.sites, members.sitesText.or(members.sitesFile), (text) =>
    reading.sitesIn(text),
  ).optional((list) => checkSites(list, space, reading.warnings));
  const forbidden = members.forbidden.optional((list) => checkForbidden(list, domain, reading));
  const home = checkCenters(members, domain, sites, reading);

  const sitesPriced = sites?.[0].price !== undefined;
  const priced = sitesPriced || given.kinds[0].price !== undefined;
  const free = given.kinds.find(({ price, limit }) => price === 0 && limit === undefined);
  if (free && !sitesPriced) {
    given.field.fail(`gives the radius ${free.radius} the price 0 and no limit. Give it a price above 0, or a limit.`);
  }

  const plain = given.kinds.every(({ price, limit }) => price === undefined && limit === undefined);
  const input: ParametersInput = {
    ...(plain ? { radii } : { kinds: given.kinds }),
    k,
    ...separation.input,
    ...(zones.length > 0 && { zones: zones.map((zone) => zone.input) }),
    ...(home.input.centers && { centers: home.input.centers }),
    ...(existing.length > 0 && { existing }),
    ...(sites && { sites }),
    ...(forbidden && forbidden.input.length > 0 && { forbidden: forbidden.input }),
    ...(home.input.within && { within: home.input.within }),
  };
  const areas = forbidden?.shapes ?? [];
  const barred = areas.map((area) => standInAt(area, 'inner', home.sites ?? []));
  const parameters: Parameters = {
    input,
    kinds: given.kinds.map((kind) => kindOf(kind, space, priced)),
    k,
    priced,
    separation: separation.matrix,
    zones: zones.map(({ zone }) => zone),
    centers: home.centers,
    existing: existing.filter(({ center }) => isWithinReach(domain, center)),
    sites: home.sites?.filter(({ center }) => !isForbidden(space, barred, center)) ?? null,
    forbidden: areas,
    ...(home.within && { within: home.within }),
  };
  const asked = checkPartial(members, domain, parameters);
  return { parameters: { ...parameters, ...asked, input: { ...input, ...asked } }, given };
}

/** A list followed by the items of a file's text. */
function joined(list: Field, text: Field, read: (text: Field) => unknown[]): Field {
  if (!text.given) return list;
  return list.given ? list.holding([list.value, read(text)].flat()) : text.holding(read(text));
}

export function kindOf({ radius, price = 0, limit = Infinity }: KindInput, space: SpaceName, priced: boolean): Kind {
  return { radius, cost: priced ? price : spaceOf(space).circleMeasure(radius), limit };
}
