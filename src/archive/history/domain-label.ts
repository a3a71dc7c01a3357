import { Prisma } from '../generated/client.js';

/** A size of a built-in shape, spelled as it was stored. */
function size(name: string): string {
  return `substring(outline FROM '"${name}":([^,}]+)')`;
}

/** As `figure` writes it, but for the exponents of the very small and the very large. */
function figure(value: string): string {
  return `CASE WHEN ${value} >= 10000 AND ${value} = trunc(${value}) THEN to_char(${value}, 'FM9,999,999,999,999')
    ELSE trim_scale(round((${value})::numeric, 5 - floor(log(${value}))::int))::text END`;
}

/** Of a row of "Domain": its name, or else what `domainText` says of it. A test holds the two together. */
export const DOMAIN_LABEL = Prisma.raw(`coalesce(name, label, CASE split_part(left(outline, 20), '"', 2)
  WHEN 'rectangle' THEN 'rectangle ' || ${size('width')} || ' × ' || ${size('height')}
  WHEN 'box' THEN 'box ' || ${size('width')} || ' × ' || ${size('height')} || ' × ' || ${size('depth')}
  WHEN 'triangle' THEN 'triangle of side ' || ${size('side')}
  WHEN 'disc' THEN 'disc of radius ' || ${size('radius')}
  WHEN 'ball' THEN 'ball of radius ' || ${size('radius')}
  WHEN 'polytope' THEN 'polytope of volume ' || ${figure('measure')}
  ELSE 'polygon of area ' || CASE
    WHEN space <> 'globe' THEN ${figure('measure')}
    WHEN measure >= 1e5 THEN ${figure('measure / 1e6')} || ' km²'
    ELSE ${figure('measure')} || ' m²'
  END
END)`);
