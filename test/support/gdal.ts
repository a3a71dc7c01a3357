import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { scratchFolder } from './run-cli.js';

const isInstalled = !spawnSync('ogr2ogr', ['--version']).error && !spawnSync('cs2cs').error;

export function describeWithGdal(name: string, tests: () => void) {
  describe.skipIf(!isInstalled)(isInstalled ? name : `${name} (needs gdal-bin and proj-bin)`, tests);
}

/** A folder in which to run GDAL's and PROJ's programs. */
export function gdalFolder() {
  const folder = scratchFolder();
  const run = (program: string, args: string, input?: string) =>
    execFileSync(program, args.split(' '), { cwd: folder, input, encoding: 'utf8', stdio: 'pipe' });
  const bytes = (name: string) => readFileSync(join(folder, name));
  return {
    folder,
    run,
    write: (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content),
    /** As the library takes it. */
    file(name: string): Record<string, Uint8Array> {
      const sidecars = ['shx', 'dbf', 'prj', 'cpg']
        .map((extension) => [extension, name.replace(/shp$/, extension)])
        .filter(([, path]) => path !== name && existsSync(join(folder, path)));
      return {
        bytes: bytes(name),
        ...Object.fromEntries(sidecars.map(([extension, path]) => [extension, bytes(path)])),
      };
    },
    /** A layer as GDAL sees it. */
    features: (args: string) => JSON.parse(run('ogr2ogr', `-f GeoJSON /vsistdout/ ${args}`)).features,
  };
}

export function collection(...features: [type: string, coordinates: unknown, properties?: object][]) {
  return JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([type, coordinates, properties = {}]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });
}

/** A closed ring of many vertices, so that it is the same whichever system its edges are straight in. */
export function blob([lon, lat]: number[], size: number, corners = 200) {
  return Array.from({ length: corners + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % corners)) / corners;
    const radius = size * (1 + 0.2 * Math.sin(3 * angle));
    return [lon + radius * Math.cos(angle), lat + radius * Math.sin(angle)];
  });
}
