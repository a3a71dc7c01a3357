import type { Patch } from '../patch.js';
import type { Placed } from '../terrain.js';
import { Network } from './network.js';
import type { Fault, Reading } from './tension.js';

/**
 * Arrangements are compared with their radii shorter by this share. Under that pressure every part of one bears load,
 * so that room gained anywhere shows in the tension.
 */
export const PRESSURE = Number(process.env.PRESSURE ?? 0.005);
/** To make a covering, the pressure is let off in these steps. */
const RELEASES = [1e-3, 1e-4, 1e-5];
const MOST_SURVEYS = 40;
/** A descent ends when a round gains less than this share, or when this many such rounds would not beat its rival. */
const STALL = Number(process.env.STALL ?? 0.01);
const PATIENCE = Number(process.env.PATIENCE ?? 2);

/** Circles at rest under pressure. */
export interface Relaxed extends Reading {
  circles: Placed[];
  tension: number;
  /** Per circle, how many others are near. */
  company: Int32Array;
}

/** Moves circles within one patch, and counts the work. */
export class Relaxer {
  private work = 0;

  constructor(readonly patch: Patch) {}

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Returns null as soon as it is plain that the tension will not get below `rival`. */
  relax(circles: Placed[], rival = Infinity): Relaxed | null {
    const network = new Network(this.patch, circles);
    network.survey(network.wideHorizon);
    let tension = this.settle(network, PRESSURE, rival);
    if (tension < rival) {
      network.resize();
      network.survey(network.wideHorizon, true);
      tension = network.tensionAt(PRESSURE);
    }
    const reading = tension < rival || rival === Infinity ? network.read(PRESSURE) : null;
    this.work += network.work;
    return reading && { ...reading, circles: network.movable, tension, company: network.company };
  }

  /** Lets the pressure off. Returns circles that cover the window and keep every rule, or null. */
  release(relaxed: Relaxed): Placed[] | null {
    if (this.needsLongerRadii(relaxed, PRESSURE)) return null;
    const network = new Network(this.patch, relaxed.circles);
    network.survey(0);
    for (const squeeze of RELEASES) {
      this.settle(network, squeeze, Infinity, true);
      if (network.tensionAt(0) === 0 || this.needsLongerRadii(network.read(squeeze), squeeze)) break;
    }
    const sound = network.tensionAt(0) === 0 && network.openCorners().length === 0;
    this.work += network.work;
    return sound ? network.movable : null;
  }

  /** Where circles, as they are, leave gaps in the window or break a rule. The deepest gap comes first. */
  inspect(circles: Placed[]): { gaps: Fault[]; clashes: Fault[] } {
    const network = new Network(this.patch, circles);
    network.survey(network.wideHorizon, true);
    const { gaps, clashes } = network.read(0);
    const found = gaps.length > 0 ? gaps.sort((a, b) => b.depth - a.depth) : network.openCorners();
    this.work += network.work;
    return { gaps: found, clashes };
  }

  /** Descends and surveys in turn, and ends on a survey. */
  private settle(network: Network, squeeze: number, rival: number, untilSound = false): number {
    let tension = network.tensionAt(squeeze);
    let lowest = tension;
    for (let round = 0, setbacks = 0; round < MOST_SURVEYS && tension > 0 && tension < Infinity; round++) {
      if (untilSound && network.tensionAt(0) === 0) break;
      const left = network.descend(squeeze, untilSound ? 40 : Math.min(Number(process.env.ITER ?? 25), 5 + 5 * round));
      if (untilSound) network.resize();
      // No gap is deeper than the root of the tension.
      network.survey(Math.min(network.wideHorizon, 3 * this.patch.terrain.unit * Math.sqrt(left)));
      tension = network.tensionAt(squeeze);
      const gain = lowest - tension;
      lowest = Math.min(lowest, tension);
      if (gain < 0 && ++setbacks < 3 && left < rival) continue;
      if (gain < STALL * tension || (round > 1 && tension - PATIENCE * gain > rival)) break;
    }
    return tension;
  }

  /** At rest the faults' depths are the forces in balance, so no move gets their mean, weighted by themselves, lower. */
  private needsLongerRadii({ gaps, clashes }: Reading, squeeze: number): boolean {
    let sum = 0;
    let squares = 0;
    for (const { depth } of [...gaps, ...clashes]) {
      sum += depth;
      squares += depth * depth;
    }
    return squares > 1.15 * sum * squeeze * this.patch.terrain.unit;
  }
}
