import type { FlatShape, Shape } from '../../geometry/shape.js';
import { hasInterior } from '../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../geometry/space.js';
import { curveOf, standInAt } from '../../geometry/stand-in.js';
import type { Field } from '../field.js';
import type { ParametersInput, SiteInput } from '../input.js';
import type { Domain, Parameters } from '../problem.js';
import { inputOfShape } from './built-in-shapes.js';
import { checkArea } from './check-domain.js';
import { nearSide } from './check-forbidden.js';
import { isWithinReach } from './check-places.js';
import { clip } from './check-zones.js';
import type { Reading } from './reading.js';

type Home = Pick<Parameters, 'centers' | 'sites' | 'within'> & { input: Pick<ParametersInput, 'centers' | 'within'> };

/** Where centers may lie, forbidden areas aside. `within` takes the domain's place, unless `centers` asks for both. */
export function checkCenters(
  members: Record<'centers' | 'within', Field>,
  domain: Domain,
  listed: SiteInput[] | undefined,
  reading: Reading,
): Home {
  const { space, shape } = domain;
  const said = members.centers.optional((value) => value.choice(['DOMAIN', 'ANYWHERE']));
  const area = members.within.optional((field) => checkArea(field, reading, space));
  const centers = listed ? 'DOMAIN' : (said ?? (area ? 'ANYWHERE' : 'DOMAIN'));
  const isDefault = listed || centers === (area ? 'ANYWHERE' : 'DOMAIN');
  const input = { ...(!isDefault && { centers }), ...(area && { within: inputOfShape(area, space) }) };

  const onPoints = !listed && centers === 'DOMAIN' && shape.type === 'points';
  const all = onPoints
    ? domain.input.points!.map(({ position: center, name }) => (name ? { center, name } : { center }))
    : listed?.filter(({ center }) => isWithinReach(domain, center));
  if (all) {
    const home = area && standInAt(area, 'outer', all);
    const sites = home ? all.filter(({ center }) => spaceOf(space).contains(home, center)) : all;
    if (area && sites.length === 0) {
      members.within.fail(
        `holds none of the ${onPoints ? 'points' : 'sites'}, so no center has a place.`,
        'OUTSIDE_DOMAIN',
      );
    }
    return { input, centers, sites };
  }
  if (!area) return { input, centers, sites: null };
  const within = centers === 'DOMAIN' ? commonPart(members, area, domain) : nearPart(members.within, area, domain);
  return {
    input,
    centers: 'ANYWHERE',
    sites: null,
    within:
      within ?? members.within.fail('lies apart from the domain. Give it in the same coordinates.', 'OUTSIDE_DOMAIN'),
  };
}

function nearPart(field: Field, area: Shape, domain: Domain): Shape | undefined {
  return domain.space === 'globe' ? nearSide(field, area as FlatShape, domain)[0] : area;
}

function commonPart(members: Record<'centers' | 'within', Field>, area: Shape, { shape }: Domain): Shape | null {
  if (hasInterior(shape) && shape.type === area.type && shape.type !== 'polytope' && ![shape, area].some(curveOf))
    return clip(members.within, area, shape);
  return members.centers.fail(
    'puts centers in the domain, and within puts them in its area. Both at once work for points and for two polygons without arcs only. Give one of the two.',
    'UNSUPPORTED',
  );
}
