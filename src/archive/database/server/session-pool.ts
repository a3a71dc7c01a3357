import { EventEmitter } from 'node:events';
import pg from 'pg';

/** A pool of the sessions that `open` gives. */
export function sessionPool(open: () => Promise<pg.Client>, config: pg.PoolConfig): pg.Pool {
  // The pool makes a client first and connects it afterwards, but a client has one address and one try. This stands in.
  class PooledSession extends EventEmitter {
    /** The pool drops a client for which this is false. */
    _queryable = false;
    private session?: pg.Client;

    connect(done: (error?: Error) => void): void {
      open().then((session) => {
        this.session = session.on('error', (error) => {
          this._queryable = false;
          this.emit('error', error);
        });
        this._queryable = true;
        done();
      }, done);
    }

    /** Keeps the pool from ending a slow `open`, which has a timeout for each host. */
    isConnected(): boolean {
      return true;
    }

    query(...query: Parameters<pg.Client['query']>): unknown {
      return this.session!.query(...query);
    }

    end(done: () => void): void {
      this.session!.end(done);
    }
  }
  return new pg.Pool({ ...config, Client: PooledSession as unknown as typeof pg.Client });
}
