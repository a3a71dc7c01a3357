import type { Patch } from '../patch.js';
import type { Placed } from '../terrain.js';
import { Network } from './network.js';
import type { Fault, Reading } from './tension.js';

const LIGHT_PRESSURE = 0.003;
/** To make a covering, the pressure is let off in these steps. */
const RELEASES = [1e-3, 1e-4, 1e-5];
/** A gap that radii this many times as long would leave open is a hole. */
const HOLE_GROWTH = 1.5;
const MOST_SURVEYS = 40;
/** Steps between surveys: few at first, while circles change neighbours quickly. */
const FIRST_STEPS = 6;
const MOST_STEPS = 30;
const RELEASE_STEPS = 40;
/** A descent ends when a round gains less than this share, or when another such round would not beat its rival. */
const STALL = 0.01;
/** A survey may find new duties that raise the tension. A descent goes on after this many such rounds. */
const MOST_SETBACKS = 2;
/** Allows for circles that have not quite come to rest. */
const UNREST = 1.15;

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

  /**
   * Arrangements are compared with their radii shorter by the share `pressure`. Every part of one then bears load, so
   * that room gained anywhere shows in the tension; but the higher it is, the less one stubborn gap stands out.
   */
  constructor(
    readonly patch: Patch,
    private readonly pressure = LIGHT_PRESSURE,
  ) {}

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Returns null as soon as it is plain that the tension will not get below `rival`. */
  relax(circles: Placed[], rival: number): Relaxed | null;
  relax(circles: Placed[]): Relaxed;
  relax(circles: Placed[], rival?: number): Relaxed | null {
    const network = new Network(this.patch, circles);
    network.survey(network.wideHorizon);
    const promising = this.settle(network, this.pressure, rival ?? Infinity) <= (rival ?? Infinity);
    const relaxed = promising ? this.describe(network) : null;
    this.work += network.work;
    return rival === undefined || (relaxed && relaxed.tension < rival) ? relaxed : null;
  }

  /** Lets the pressure off. Returns circles that cover the window and keep every rule, or null. */
  release(relaxed: Relaxed): Placed[] | null {
    if (this.needsLongerRadii(relaxed, this.pressure)) return null;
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

  /** Whether the frame alone leaves a gap in the window. */
  hasGap(): boolean {
    const network = new Network(this.patch, []);
    network.survey(0);
    const found = network.tensionAt(0) > 0 || network.openCorners().length > 0;
    this.work += network.work;
    return found;
  }

  /** Where circles, as they are, leave gaps in the window or break a rule. The deepest gap comes first. */
  inspect(circles: Placed[]): { gaps: Fault[]; clashes: Fault[] } {
    const network = new Network(this.patch, circles);
    network.survey(0);
    const corners = network.openCorners();
    if (corners.length > 0) network.survey(network.wideHorizon, true);
    const { gaps, clashes } = network.read(0);
    this.work += network.work;
    return { gaps: gaps.length > 0 ? gaps.sort((a, b) => b.depth - a.depth) : corners, clashes };
  }

  private describe(network: Network): Relaxed {
    network.resize();
    network.survey(network.wideHorizon, true);
    const reading = network.read(this.pressure);
    const circles = network.movable;
    // The hole that a large circle leaves among small ones can be too wide for a survey to see.
    const holes = this.patch.terrain.scene.kinds.length > 1 ? network.openCorners(HOLE_GROWTH) : [];
    const tension = network.tensionAt(this.pressure) + (holes.length * this.patch.terrain.unit ** 2) / 4;
    return { ...reading, gaps: [...reading.gaps, ...holes], circles, tension, company: network.company };
  }

  /** Descends and surveys in turn, and ends on a survey. */
  private settle(network: Network, squeeze: number, rival: number, untilSound = false): number {
    let tension = network.tensionAt(squeeze);
    let lowest = tension;
    for (let round = 0, setbacks = 0; round < MOST_SURVEYS && tension > 0 && tension < Infinity; round++) {
      if (untilSound && network.tensionAt(0) === 0) break;
      const left = network.descend(
        squeeze,
        untilSound ? RELEASE_STEPS : Math.min(MOST_STEPS, FIRST_STEPS * (round + 1)),
      );
      if (untilSound) network.resize();
      network.survey(network.nearHorizon);
      tension = network.tensionAt(squeeze);
      const gain = lowest - tension;
      lowest = Math.min(lowest, tension);
      if (gain < 0 && ++setbacks <= MOST_SETBACKS && left < rival) continue;
      if (gain < STALL * tension || tension - gain > rival) break;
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
    return squares > UNREST * sum * squeeze * this.patch.terrain.unit;
  }
}
