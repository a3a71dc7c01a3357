import { expect, it } from 'vitest';
import { createLog } from '../../src/api/log.js';

it("keeps a database's password out of the log", () => {
  const lines = [];
  const log = createLog('info', { write: (line) => lines.push(line) });
  const error = Object.assign(new Error('Cannot use postgres://kcover:hunter@2@db/kcover'), { password: 'hunter@2' });
  log.error({ err: error }, 'Failed');
  expect(lines.join()).not.toContain('hunter');
  expect(JSON.parse(lines[0])).toMatchObject({
    level: 'error',
    err: { message: 'Cannot use postgres://kcover:***@db/kcover' },
  });
});

it('names the levels when given another', () => {
  expect(() => createLog('loud')).toThrow('trace, debug, info');
});
