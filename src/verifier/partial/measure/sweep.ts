import FlatQueue from 'flatqueue';
import { CIRCLES, levelOfSwap, xAt, type Side, type Surface } from './sides.js';

// A level rises through the sides and keeps those that it meets in a row from west to east, by swapping neighbours.
// What lies between two neighbours is counted along the row, in whole numbers. So no topology is traced that could
// fail to close: where rounding decides an order, only the sliver between those two sides depends on it.

/** The region between two sides and two levels, which no other side enters. */
export interface Trapezoid {
  /** In the order in which they begin. */
  id: number;
  west: Side;
  east: Side;
  from: number;
  to: number;
  /** How many circles hold it. */
  depth: number;
  /** By layer: how many of its shapes hold it. */
  within: number[];
  /** The ids of the trapezoids to its west and east as it began, or -1. */
  westId: number;
  eastId: number;
}

/** A place in the row, which is a skip list. Its counts and its trapezoid are those to the east of its side. */
class Slot {
  readonly before: Slot[] = [];
  readonly after: (Slot | undefined)[] = [];
  depth = 0;
  open: Trapezoid | null = null;
  /** The level at which its side ends, or swaps with the next. */
  due = NaN;
  stale = false;
  /** Its x at the level at which it last went stale. */
  x = 0;

  constructor(
    public side: Side,
    public within: number[],
  ) {}
}

const TIERS = 12;

/** Cuts the inside of layer 0 into trapezoids, and visits each as it ends. */
export function sweep(surface: Surface, chains: Side[], layers: number, visit: (trapezoid: Trapezoid) => void): void {
  new Sweep(surface, layers, visit).run(chains.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from));
}

class Sweep {
  private readonly head: Slot;
  private readonly events = new FlatQueue<Slot>();
  private stale: Slot[] = [];
  private y = -Infinity;
  private begun = 0;
  private random = 1;

  constructor(
    private readonly surface: Surface,
    layers: number,
    private readonly visit: (trapezoid: Trapezoid) => void,
  ) {
    this.head = new Slot(null as never, Array<number>(layers).fill(0));
  }

  run(chains: Side[]): void {
    for (let next = 0; next < chains.length || this.events.length > 0;) {
      this.y = Math.min(next < chains.length ? chains[next].from : Infinity, this.events.peekValue() ?? Infinity);
      this.advance();
      while (next < chains.length && chains[next].from === this.y) this.insert(chains[next++]);
      this.advance();
      this.recount();
    }
  }

  /** Ends and swaps the sides that are due. */
  private advance(): void {
    while (this.events.peekValue() === this.y) {
      const slot = this.events.pop()!;
      if (slot.due !== this.y) continue;
      slot.due = NaN;
      const { side } = slot;
      if (side.to > this.y) {
        const next = slot.after[0]!;
        [slot.side, next.side] = [next.side, side];
        this.review(next);
      } else if (side.next) slot.side = side.next;
      else {
        this.remove(slot);
        continue;
      }
      this.review(slot);
      this.review(slot.before[0]);
    }
  }

  private insert(side: Side): void {
    const slot = new Slot(side, this.head.within);
    const x = xAt(side, this.y);
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    const tiers = 1 + (Math.clz32(this.random) >> 1);
    for (let tier = TIERS - 1, before = this.head; tier >= 0; tier--) {
      let after = before.after[tier];
      while (after && (after.side.east <= x || (after.side.west <= x && xAt(after.side, this.y) <= x))) {
        [before, after] = [after, after.after[tier]];
      }
      if (tier >= tiers) continue;
      [slot.before[tier], slot.after[tier], before.after[tier]] = [before, after, slot];
      if (after) after.before[tier] = slot;
    }
    this.review(slot);
    this.review(slot.before[0]);
  }

  private remove(slot: Slot): void {
    slot.before.forEach((before, tier) => {
      const after = (before.after[tier] = slot.after[tier]);
      if (after) after.before[tier] = before;
    });
    slot.stale = false;
    this.close(slot);
    this.review(slot.before[0]);
    if (slot.after[0]) this.review(slot.after[0]);
  }

  /** Looks anew at a slot whose side or neighbour has changed. */
  private review(slot: Slot): void {
    if (slot === this.head) return;
    const { side, after } = slot;
    const due = Math.min(side.to, after[0] ? levelOfSwap(this.surface, side, after[0].side, this.y) : Infinity);
    if (due !== slot.due) this.events.push(slot, (slot.due = due));
    if (!slot.stale) this.stale.push(slot);
    slot.stale = true;
  }

  /** Counts eastwards from each stale slot until nothing changes. Their order affects only the speed. */
  private recount(): void {
    if (this.stale.length > 3) {
      for (const slot of this.stale) slot.x = xAt(slot.side, this.y);
      this.stale.sort((a, b) => a.x - b.x);
    }
    const opened: Slot[] = [];
    for (let first of this.stale) {
      if (!first.stale) continue;
      while (first.before[0].stale) first = first.before[0];
      for (let slot: Slot | undefined = first; slot && this.renew(slot, opened);) slot = slot.after[0];
    }
    for (const { open, before, after } of opened) {
      if (open) [open.westId, open.eastId] = [before[0].open?.id ?? -1, after[0]!.open?.id ?? -1];
    }
    this.stale = [];
  }

  /** Brings a slot's counts and trapezoid up to date, and says whether the next one's may now be out of date. */
  private renew(slot: Slot, opened: Slot[]): boolean {
    const { side: west, stale } = slot;
    const [before, after] = [slot.before[0], slot.after[0]];
    const depth = before.depth + (west.layer === CIRCLES ? west.turn : 0);
    const within =
      west.layer === CIRCLES ? before.within : before.within.with(west.layer, before.within[west.layer] + west.turn);
    const same =
      depth === slot.depth && (within === slot.within || within.every((count, i) => count === slot.within[i]));
    slot.stale = false;
    if (same && slot.open?.west === west && slot.open.east === after?.side) return stale;
    if (same && !stale) return false;
    [slot.depth, slot.within] = [depth, within];
    this.close(slot);
    if (!after || within[0] <= 0) return true;
    slot.open = {
      id: this.begun++,
      west,
      east: after.side,
      from: this.y,
      to: this.y,
      depth,
      within,
      westId: -1,
      eastId: -1,
    };
    opened.push(slot);
    return true;
  }

  private close(slot: Slot): void {
    const { open } = slot;
    slot.open = null;
    if (!open || open.from === this.y) return;
    open.to = this.y;
    this.visit(open);
  }
}
