import { useEffect, useMemo, useReducer, useState } from 'react';
import type { GlobeShape } from '../../geometry/enclosing-cap.js';
import type { Domain } from '../../problem/problem.js';
import { useApi } from '../client/hooks.js';
import { MapTilesDocument } from '../generated/operations.js';
import type { BaseMap, MapLayers } from './scene.js';
import { TileLayer } from './tile-layer.js';

/** What lies under a plan on the globe. It is a new object whenever there is more to draw, and a plan never waits for it. */
export function useMap({ space, shape }: Domain): MapLayers | null {
  const [outlines, setOutlines] = useState<{ shape: unknown; map: BaseMap }>();
  const [loads, onLoad] = useReducer((count: number) => count + 1, 0);
  const source = useApi(MapTilesDocument, {}, () => true).data?.mapTiles;
  const tiles = useMemo(() => source && new TileLayer(source.url, onLoad), [source]);

  useEffect(() => {
    if (space !== 'globe') return;
    let isWanted = true;
    import('./base-map.js')
      .then(({ baseMapOf }) => baseMapOf(shape as GlobeShape))
      .then((map) => isWanted && setOutlines({ shape, map }))
      .catch(() => {});
    return () => void (isWanted = false);
  }, [space, shape]);

  const map = outlines?.shape === shape ? outlines.map : null;
  return useMemo(
    () => (space === 'globe' ? { outlines: map, tiles: tiles ?? null, credit: source?.credit ?? null, loads } : null),
    [space, map, tiles, source, loads],
  );
}
