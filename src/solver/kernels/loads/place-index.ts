import Flatbush from 'flatbush';
import { distance, type Axis, type Place } from './metric.js';

/** Finds the balls that come within a distance of a place. A point is a ball of no reach. */
export function indexPlaces(places: Place[], reaches?: number[]): (from: Place, within: number) => number[] {
  if (places.length === 0) return () => [];
  const [first, second] = broadestAxes(places);
  const index = new Flatbush(places.length);
  places.forEach((place, item) => {
    const reach = reaches?.[item] ?? 0;
    index.add(place[first] - reach, place[second] - reach, place[first] + reach, place[second] + reach);
  });
  index.finish();
  return (from, within) =>
    index
      .search(from[first] - within, from[second] - within, from[first] + within, from[second] + within)
      .filter((item) => distance(places[item], from) <= within + (reaches?.[item] ?? 0));
}

export function broadestAxes(places: Place[]): Axis[] {
  const spread = (axis: Axis): number =>
    places.reduce((most, place) => Math.max(most, Math.abs(place[axis] - places[0][axis])), 0);
  return (['x', 'y', 'z'] as const).toSorted((a, b) => spread(b) - spread(a));
}
