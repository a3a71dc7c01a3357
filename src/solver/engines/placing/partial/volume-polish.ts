import type { Point } from '../../../../geometry/shape.js';
import { measureVolume } from '../../../../verifier/index.js';
import { type Random, randomDirection } from '../../../kernels/sampling.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import { BallLayout } from './ball-layout.js';
import type { Polisher } from './guided-walk.js';
import { pressBalls } from './press-balls.js';
import { spreadBalls } from './spread-balls.js';

/** Lenses and caps that come to less than this share of the balls hardly overlap, and beyond the second they mostly do. */
const [SLIGHT_LOSS, HEAVY_LOSS] = [0.02, 0.25];
const DIRECTIONS = 4096;
/** Among many balls, a polish takes fewer steps: about so many for all of them together. */
const MOVES = 12_000;

/** Moves balls to a local maximum of the volume that they cover at its full depth. */
export class VolumePolish implements Polisher {
  work = 0;
  /** Of the last measurement. */
  checkWork = 0;
  private readonly directions: Point[];
  private last = { key: '', covered: 0 };

  constructor(
    private readonly setting: Setting,
    private readonly random: Random,
  ) {
    this.directions = Array.from({ length: DIRECTIONS }, () => randomDirection(setting.dimension, random));
  }

  /** What the checker will prove, since nothing else counts. */
  covered(choices: Choice[]): number {
    const key = choices.map(({ kind, stand }) => `${kind} ${stand.center}`).join();
    if (key === this.last.key && key) return this.last.covered;
    const { problem } = this.setting;
    const meter = { cuts: 0 };
    const balls = [...this.setting.circlesOf(choices), ...problem.parameters.existing];
    this.last = { key, covered: measureVolume(problem, balls, meter).low };
    this.work += this.checkWork = workOf('item', 2 * meter.cuts);
    return this.last.covered;
  }

  polish(choices: Choice[]): Choice[] {
    const { setting, random } = this;
    const { k, zones, existing } = setting.problem.parameters;
    const layout = new BallLayout(setting, choices);
    const steps = (most: number): number => Math.max(most / 8, Math.min(most, MOVES / layout.moving.length));
    // Where each stack is deep enough by itself, whatever two of them share is lost.
    const isPlain = layout.moving.every(({ copies }) => copies >= k) && (k === 1 || existing.length === 0);
    const loss = isPlain && (zones.length === 0 || random() < 0.5) ? spreadBalls(layout, steps(150)) : Infinity;
    if (zones.length > 0 || (loss > SLIGHT_LOSS && loss > HEAVY_LOSS * random()))
      pressBalls(layout, steps(30), this.directions, random);
    layout.obey(30);
    this.work += workOf('multiplication', layout.operations);
    return layout.choices;
  }
}
