import type { ReactNode } from 'react';
import { useTheme } from '../theme.js';
import { PALETTES } from './palette.js';
import { hasRegion, type MapLayers, type Scene } from './scene.js';

interface Props {
  scene: Scene;
  noun: string;
  map?: MapLayers | null;
  /** A turned solid has no markers. */
  depthsOnly?: boolean;
}

/** Names only what the scene has. */
export function Legend({ scene, noun, map, depthsOnly }: Props): ReactNode {
  const { flatProblem } = scene;
  const { depths, weight, wash, coast, border } = PALETTES[useTheme()];
  const isRegion = hasRegion(flatProblem);
  const judged = !isRegion && (scene.circles || flatProblem.existing.length > 0) ? [flatProblem] : [];
  const demand = (color: string, fill: string): ReactNode =>
    flatProblem.demand ? (
      <circle cx="7" cy="7" r="4" stroke={color} fill={fill} />
    ) : (
      <path d="M0 7h14" stroke={color} strokeWidth="3" />
    );
  const symbols: [unknown[], string, ReactNode][] = [
    [judged, 'Covered', demand(depths[5], depths[5])],
    [judged, 'Not covered', demand(depths[0], 'none')],
    [flatProblem.within, 'Area for centers', <path d="M1 1h12v12H1z" strokeDasharray="6 2 1 2" />],
    [scene.samples, `A ${noun} of each radius, to scale`, <circle cx="7" cy="7" r="6" stroke={wash} />],
    [flatProblem.existing, 'Existing', <circle cx="7" cy="7" r="6" strokeDasharray="3 2.3" />],
    [flatProblem.sites, 'Allowed site', <path d="M3.5 3.5h7v7h-7z" />],
    [flatProblem.zones, 'Zone', <path d="M1 1h12v12H1z" strokeDasharray="2 2" />],
    [flatProblem.zonePoints, 'Point with its own k', <path d="M7 2l5 10H2z" fill="currentColor" stroke="none" />],
    [flatProblem.forbidden, 'No centers', <path d="M1 1h12v12H1zM1 7l6-6M1 13L13 1M7 13l6-6" />],
    [scene.weights, 'Certificate point, sized by weight', <circle cx="7" cy="7" r="5" fill={weight} stroke="none" />],
    [
      scene.marks,
      'The point in question',
      <path d="M7 0v14M0 7h14M2.5 7a4.5 4.5 0 109 0 4.5 4.5 0 10-9 0" stroke={weight} />,
    ],
    [map?.outlines?.coasts ?? [], 'Coast', <path d="M0 7h14" stroke={coast} />],
    [map?.outlines?.borders ?? [], 'Border', <path d="M0 7h14" stroke={border} />],
  ];
  const hasOutlines = map?.outlines && map.outlines.coasts.length + map.outlines.borders.length > 0;
  const credits = [hasOutlines && 'Natural Earth', map?.credit].filter(Boolean);
  return (
    <figcaption className="legend">
      {scene.circles && isRegion && (
        <span className="legend-depths">
          Depth
          <ol>
            {depths.map((color, level) => (
              <li key={color} style={{ borderColor: color }}>
                {depthLabel(level, level === depths.length - 1, flatProblem.zones.length > 0 ? null : flatProblem.k)}
              </li>
            ))}
          </ol>
        </span>
      )}
      {symbols.map(
        ([things, name, symbol]) =>
          things.length > 0 &&
          !depthsOnly && (
            <span key={name}>
              <svg viewBox="0 0 14 14" aria-hidden>
                {symbol}
              </svg>
              {name}
            </span>
          ),
      )}
      {credits.length > 0 && <span className="user-text">Map: {credits.join('; ')}</span>}
    </figcaption>
  );
}

/** With zones there is no one k, so the labels count from whatever k holds at a place. */
function depthLabel(level: number, isLast: boolean, k: number | null): string {
  if (level === 0) return `< ${k ?? 'k'}`;
  const extra = level - 1;
  if (k !== null) return `${k + extra}${isLast ? '+' : ''}`;
  return extra === 0 ? 'k' : `${isLast ? '≥' : ''}k+${extra}`;
}
