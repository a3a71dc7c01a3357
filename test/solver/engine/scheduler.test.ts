import { expect, it } from 'vitest';
import { inTurns, Scheduler } from '../../../src/solver/engine/scheduler.js';

it('gives each task work in proportion to its share', () => {
  const tasks = [1, 3].map((share) => ({ share, done: 0 }));
  const scheduler = new Scheduler(tasks);
  for (let turn = 0; turn < 400; turn++) {
    const task = scheduler.next()!;
    task.done++;
    scheduler.charge(task, 1, task.share);
  }
  expect(tasks.map(({ done }) => done)).toEqual([100, 300]);
});

it('starts a delayed task late, and lets those that are cut short clean up', () => {
  const log: string[] = [];
  function* working(name: string) {
    try {
      for (; ; yield 1) log.push(name);
    } finally {
      log.push(`/${name}`);
    }
  }
  const steps = inTurns([{ steps: working('a') }, { steps: working('b'), delay: 2.5 }], () => log.length === 5);
  expect([...steps]).toHaveLength(5);
  expect(log.join(' ')).toBe('a a a b a /a /b');
});
