import { distance } from '../loads/metric.js';
import { BALL, BallTree, type Cluster, restsOf } from './ball-tree.js';
import type { Patch, Stand } from './patch.js';

/** One patch that holds all these, such as sites or segments; null if there are none. */
export function groupOf(members: Patch[]): Patch | null {
  if (members.length === 0) return null;
  const balls = new Float64Array(BALL * members.length);
  members.forEach(({ x, y, z, radius }, member) => balls.set([x, y, z, radius], BALL * member));
  return patchOf(new BallTree(balls, restsOf(members)).root, members);
}

function patchOf(cluster: Cluster, members: Patch[]): Patch {
  return cluster.size === 1 ? members[cluster.items[0]] : new GroupPatch(cluster, members);
}

/** Its place is that of the member nearest its middle. */
class GroupPatch implements Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly rest: number[] | undefined;
  readonly radius: number;
  readonly leastPrice: number;
  private readonly leader: Patch;
  private kept: Patch[] | null = null;

  constructor(
    private readonly cluster: Cluster,
    private readonly members: Patch[],
  ) {
    const { items } = cluster;
    let [leader, nearest, radius, leastPrice] = [members[items[0]], Infinity, 0, Infinity];
    for (const item of items) {
      const apart = distance(members[item], cluster);
      if (apart < nearest) [leader, nearest] = [members[item], apart];
      leastPrice = Math.min(leastPrice, members[item].leastPrice);
    }
    for (const item of items) radius = Math.max(radius, distance(members[item], leader) + members[item].radius);
    this.x = leader.x;
    this.y = leader.y;
    this.z = leader.z;
    this.rest = leader.rest;
    this.radius = radius * (1 + 1e-12);
    this.leastPrice = leastPrice;
    this.leader = leader;
  }

  stand(): Stand | null {
    return this.leader.stand();
  }

  standNear(): null {
    return null;
  }

  parts(): Patch[] {
    return (this.kept ??= this.cluster.halves.map((half) => patchOf(half, this.members)));
  }
}

export class SitePatch implements Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly rest: number[] | undefined;
  readonly radius = 0;
  readonly leastPrice: number;

  constructor(private readonly site: Stand) {
    this.x = site.x;
    this.y = site.y;
    this.z = site.z;
    this.rest = site.rest;
    this.leastPrice = site.price;
  }

  stand(): Stand {
    return this.site;
  }

  standNear(): null {
    return null;
  }

  parts(): Patch[] {
    return [];
  }
}
