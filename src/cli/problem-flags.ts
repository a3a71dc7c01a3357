import { Option, type Command } from 'commander';
import { printable } from './printable.js';

/** As typed. `readProblemFlags` gives them their meaning. */
export interface ProblemFlags {
  request?: string;
  domain?: string;
  dimensions?: string;
  name?: string;
  planar?: boolean;
  lonlat?: boolean;
  latFirst?: boolean;
  crs?: string;
  points?: string;
  radii?: string;
  k?: string;
  prices?: string;
  limits?: string;
  centers?: string;
  separation?: string;
  separations?: string[];
  zone?: string[];
  existing?: string;
  sites?: string;
  forbidden?: string[];
  within?: string;
  circles?: string;
  budget?: string;
  share?: string;
  counts?: string;
  method?: string;
  goal?: string;
  timeLimit?: string;
  workLimit?: string;
  seed?: string;
  fresh?: boolean;
  threads?: string;
  model?: string;
  grid?: string;
  step?: string;
  steps?: string;
}

export const DOMAIN_FORMS =
  'rect:WxH, square:S, triangle:S, disc:R, ellipse:AxB, annulus:R1,R2, regular:N,R, box:WxHxD…, ball:R, or a file';

const FILE_HELP = `
Files are GeoJSON, WKT, CSV, Shapefile, GeoPackage, KML, KMZ, GPX, TopoJSON or Excel. After a path may come what to take:
  #layer=NAME  #where=COLUMN=VALUE  #weight=COLUMN  #price=COLUMN  #radius=COLUMN  #name=COLUMN  #crs=EPSG:N`;

/** Collects the values of a flag that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For a flag that one might expect to add up, as others do. */
function lastOf(flag: string): (value: string, earlier?: string) => string {
  return (value, earlier = value) => {
    if (earlier !== value)
      console.error(printable(`Warning: ${flag} counts only once, so ${JSON.stringify(earlier)} is not used.`));
    return value;
  };
}

/** The flags that say which problem is meant. */
export function addDomainAndParameterFlags(command: Command): Command {
  return command
    .optionsGroup('Problem:')
    .option('--domain <domain>', `${DOMAIN_FORMS} with areas or with lines`, lastOf('--domain'))
    .option('--dimensions <d>', 'of a ball, up to 8 (default: 3)')
    .option(
      '--points <file>',
      'in place of --domain: the points to cover, each with an optional weight',
      lastOf('--points'),
    )
    .option('--radii <r1,r2,…>', 'the radii; in longitude and latitude with a unit, as in 10km,500m', lastOf('--radii'))
    .option('-k, --k <k>', 'how many circles every point needs (default: 1)')
    .addOption(new Option('--planar', "the file's coordinates are flat").conflicts('lonlat'))
    .option('--lonlat', "the file's coordinates are longitude and latitude")
    .addOption(
      new Option('--lat-first', 'coordinates that no header names are latitude, then longitude').conflicts('planar'),
    )
    .option('--crs <EPSG:N>', 'the coordinate system of the files that name none')
    .option('--name <name>', "the domain's name")
    .option('--request <file>', 'JSON with domain, parameters and options, such as a result; flags overrule it')
    .optionsGroup('Constraints:')
    .option('--centers <where>', 'domain (on the points or lines, if those are covered) or anywhere (default: domain)')
    .option('--within <area>', 'centers lie in this area, in place of the domain', lastOf('--within'))
    .option('--separation <q>', 'the least distance between any two centers')
    .option('--separations <r1,r2=q>', 'the same for the circles of two radii; may be repeated', repeated)
    .option('--zone <k:area|k@x,y>', 'an area or a point that needs its own k; may be repeated', repeated)
    .option('--prices <p1,p2,…>', 'the price of each radius, minimized in place of area')
    .option('--limits <n1,n2,…>', 'the most circles of each radius; leave one empty for no limit')
    .option('--existing <file>', 'circles that are already there', lastOf('--existing'))
    .option('--sites <file>', 'the only places where a center may go', lastOf('--sites'))
    .option('--forbidden <area>', 'an area where no center may go; may be repeated', repeated)
    .optionsGroup('Less than all:')
    .option('--circles <n>', 'cover the most with at most this many new circles')
    .option('--budget <cost>', 'cover the most at this cost at most')
    .option('--share <share>', 'cover this share, as 0.95 or 95%, at the least cost')
    .addHelpText('after', FILE_HELP)
    .optionsGroup('Options:');
}

export function addGridFlags(command: Command): Command {
  return command
    .optionsGroup('Grid method:')
    .option('--model <model>', 'p2, p3, p4 or p5 (default: p4, or p2 under a separation)')
    .option('--grid <grid>', 'rectangular or oblique (default: rectangular)')
    .option('--step <step>', 'the distance between nodes (default: chosen, then refined)')
    .optionsGroup('Options:');
}

export function addSearchFlags(command: Command): Command {
  return command
    .optionsGroup('Search:')
    .option('--time-limit <seconds>', 'when to return the best so far (default: 30)')
    .option('--work-limit <work>', 'counted work in place of time, so that a seed repeats exactly')
    .option('--goal <goal>', 'both, covering or bound (default: both)')
    .option('--seed <n>', 'seeds every random choice (default: 1)')
    .option('--threads <n>', 'how many threads search (default: one a core, up to 8)')
    .option('--fresh', 'do not start from what the archive knows')
    .optionsGroup('Options:');
}

/** All that `solve` takes of a request. */
export function addProblemFlags(command: Command): Command {
  addSearchFlags(addDomainAndParameterFlags(command))
    .optionsGroup('Search:')
    .option('--method <method>', "auto, or grid for the paper's method (default: auto)")
    .option('--counts <n1,n2,…>', 'find the smallest scale of the radii at which this many of each cover');
  return addGridFlags(command)
    .optionsGroup('Grid method:')
    .option('--steps <s1,s2,…>', 'falling steps, each seeded by the last')
    .optionsGroup('Options:');
}
