import { EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { WORLD_MAP } from '../../geometry/map-chart.js';
import { pointAt } from './build-scene.js';
import { pixelOf } from './paths.js';
import type { FlatProblem, Viewport } from './scene.js';

const TILE_PIXELS = 256;
const DEEPEST_LEVEL = 19;
const MOST_SHOWN = 60;
const MOST_KEPT = 300;
/** The view is probed on a grid of so many cells each way for the tiles that it shows. */
const PROBES = 12;

type Projection = FlatProblem['chart'];
type Tile = [level: number, column: number, row: number];

/** Web Mercator tiles from the operator's address, bent onto a domain's chart. */
export class TileLayer {
  private readonly images = new Map<string, HTMLImageElement>();

  constructor(
    private readonly template: string,
    private readonly onLoad: () => void,
  ) {}

  /** Each goes under what is drawn already. While the view moves, only tiles that are already here are drawn. */
  draw(context: CanvasRenderingContext2D, chart: Projection, view: Viewport, mayLoad: boolean): void {
    const drawn = new Set<string>();
    const shown = tilesIn(chart, view).flatMap((tile) => this.nearestLoaded(tile, mayLoad));
    for (const { tile, image } of shown.sort((a, b) => b.tile[0] - a.tile[0]))
      if (drawn.size < drawn.add(tile.join()).size) drawTile(context, chart, view, tile, image);
  }

  /** The tile, or a coarser one in its place while it is missing. */
  private nearestLoaded(wanted: Tile, mayLoad: boolean): { tile: Tile; image: HTMLImageElement }[] {
    if (mayLoad && !this.images.has(wanted.join())) this.load(wanted);
    for (let tile = wanted; tile[0] >= 0; tile = [tile[0] - 1, tile[1] >> 1, tile[2] >> 1]) {
      const image = this.images.get(tile.join());
      if (image?.complete && image.naturalWidth > 0) return [{ tile, image }];
    }
    return [];
  }

  private load(tile: Tile): void {
    if (this.images.size >= MOST_KEPT) this.images.delete(this.images.keys().next().value!);
    const src = this.template.replace(/\{([zxy])\}/g, (_, name) => String(tile['zxy'.indexOf(name)]));
    // Tile servers ask which site calls. They are not told which page.
    this.images.set(tile.join(), Object.assign(new Image(), { referrerPolicy: 'origin', onload: this.onLoad, src }));
  }
}

function tilesIn(chart: Projection, view: Viewport): Tile[] {
  const placeAt = (across: number, down: number): number[] => {
    const { x, y } = pointAt(view, across * view.width, down * view.height);
    const [east, north] = WORLD_MAP.toPlane(chart.fromPlane(x, y));
    return [0.5 + east / (2 * Math.PI), 0.5 - north / (2 * Math.PI)];
  };
  const middle = pointAt(view, view.width / 2, view.height / 2);
  const pixelsAMetre = view.scale * chart.scaleAt(middle.x, middle.y);
  const parallel = (2 * Math.PI * EQUATORIAL_RADIUS) / Math.cosh(2 * Math.PI * (0.5 - placeAt(0.5, 0.5)[1]));
  const places = Array.from({ length: (PROBES + 1) ** 2 }, (_, at) =>
    placeAt((at % (PROBES + 1)) / PROBES, Math.floor(at / (PROBES + 1)) / PROBES),
  ).filter(([, down]) => down >= 0 && down < 1);
  const finest = Math.round(Math.log2((pixelsAMetre * parallel) / TILE_PIXELS));
  for (let level = Math.max(0, Math.min(DEEPEST_LEVEL, finest)); ; level--) {
    const tiles = places.map(([across, down]): Tile => [
      level,
      Math.floor((((across % 1) + 1) % 1) * 2 ** level),
      Math.floor(down * 2 ** level),
    ]);
    const distinct = [...new Map(tiles.map((tile) => [tile.join(), tile])).values()];
    if (distinct.length <= MOST_SHOWN) return distinct;
  }
}

/** In patches that are small enough to be drawn as parallelograms. */
function drawTile(
  context: CanvasRenderingContext2D,
  chart: Projection,
  view: Viewport,
  [level, column, row]: Tile,
  image: HTMLImageElement,
): void {
  const patches = Math.max(1, Math.min(16, 2 ** (8 - level)));
  const side = image.naturalWidth / patches;
  const corner = (across: number, down: number): number[] => {
    const [east, south] = [column + across / patches, row + down / patches].map(
      (at) => 2 * Math.PI * (at / 2 ** level - 0.5),
    );
    const [x, y] = chart.toPlane(WORLD_MAP.fromPlane(east, -south));
    return pixelOf(view, { x, y });
  };
  for (let patch = 0; patch < patches * patches; patch++) {
    const [across, down] = [patch % patches, Math.floor(patch / patches)];
    const [origin, right, below] = [corner(across, down), corner(across + 1, down), corner(across, down + 1)];
    const [a, b, c, d] = [right[0] - origin[0], right[1] - origin[1], below[0] - origin[0], below[1] - origin[1]];
    // Near the chart's far side a patch is stretched over everything.
    if (level < 5 && Math.hypot(a, b, c, d) > view.width + view.height) continue;
    context.save();
    context.transform(a, b, c, d, origin[0], origin[1]);
    // A pixel of overlap hides the seams.
    const size = 1 + 1 / Math.hypot(a, b);
    context.drawImage(image, across * side, down * side, side, side, 0, 0, size, size);
    context.restore();
  }
}
