import { distance, type Place } from '../loads/metric.js';

export interface Ball extends Place {
  radius: number;
}

/** The smallest ball about a few places, by Welzl's method. */
export function smallestBall(places: Place[], count = places.length, rim: Place[] = []): Ball {
  let ball = ballThrough(rim);
  for (let index = 0; index < count && rim.length < 4; index++) {
    if (distance(places[index], ball) > ball.radius * (1 + 1e-11))
      ball = smallestBall(places, index, [...rim, places[index]]);
  }
  return ball;
}

/** The smallest ball with all these on its surface. Each place moves the middle at right angles to those before. */
function ballThrough(rim: Place[]): Ball {
  if (rim.length === 0) return { x: 0, y: 0, z: 0, radius: -1 };
  const [first] = rim;
  let [x, y, z] = [0, 0, 0];
  const axes: Place[] = [];
  for (let index = 1; index < rim.length; index++) {
    const way = { x: rim[index].x - first.x, y: rim[index].y - first.y, z: rim[index].z - first.z };
    const axis = { ...way };
    for (const earlier of axes) {
      const along = dot(axis, earlier) / dot(earlier, earlier);
      axis.x -= along * earlier.x;
      axis.y -= along * earlier.y;
      axis.z -= along * earlier.z;
    }
    if (dot(axis, axis) <= 1e-20 * dot(way, way)) continue;
    const step = (dot(way, way) / 2 - dot(way, { x, y, z })) / dot(axis, axis);
    x += step * axis.x;
    y += step * axis.y;
    z += step * axis.z;
    axes.push(axis);
  }
  return { x: first.x + x, y: first.y + y, z: first.z + z, radius: Math.sqrt(x * x + y * y + z * z) };
}

function dot(a: Place, b: Place): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
