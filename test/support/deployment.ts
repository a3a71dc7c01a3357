import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './postgres-cluster.js';
import { startCli } from './run-cli.js';

const PATIENCE_MILLISECONDS = 170_000;

/** Asks until there is an answer. Errors count as none, since a process may be down on purpose. */
export async function until<T>(ask: () => Promise<T>, patience = PATIENCE_MILLISECONDS, pause = 25) {
  let lastError: unknown;
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(pause)) {
    const answer = await ask().catch((error) => void (lastError = error));
    if (answer) return answer;
  }
  throw new Error(`No answer in ${patience / 1000} s.`, { cause: lastError });
}

/** A kcover process that is started again whenever it ends, as a service manager would. */
export class Supervised {
  private process!: ReturnType<typeof startCli>;
  private stopping = false;

  constructor(
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {
    this.start();
  }

  /** What the current process has logged. */
  get log() {
    return this.process.stderrSoFar();
  }

  kill(signal: NodeJS.Signals = 'SIGKILL') {
    this.process.child.kill(signal);
    return this.process.ended;
  }

  stop(signal?: NodeJS.Signals) {
    this.stopping = true;
    return this.kill(signal);
  }

  private start() {
    this.process = startCli(this.args, { env: this.env });
    void this.process.ended.then(() => sleep(100)).then(() => this.stopping || this.start());
  }
}

/** `kcover serve` and its `kcover worker` processes on one database. */
export class Deployment {
  readonly workers: Supervised[] = [];

  private constructor(
    readonly url: string,
    readonly api: Supervised,
    private readonly env: Record<string, string>,
  ) {}

  /** The API process solves only on the embedded database. */
  static async start(database: { databaseUrl?: string; dataDir?: string }) {
    const port = await freePort();
    const env: Record<string, string> = database.databaseUrl ? { DATABASE_URL: database.databaseUrl } : {};
    const flags = database.databaseUrl ? ['--workers', '0'] : ['--data', database.dataDir!];
    const api = new Supervised(['serve', '--port', String(port), ...flags], env);
    const deployment = new Deployment(`http://127.0.0.1:${port}`, api, env);
    await deployment.ready().catch(async (error) => {
      throw new Error((await api.stop()).stderr, { cause: error });
    });
    return deployment;
  }

  addWorker() {
    this.workers.push(new Supervised(['worker'], this.env));
    return this.workers.at(-1)!;
  }

  ready() {
    return until(async () => (await fetch(`${this.url}/healthz`)).ok);
  }

  async ask(query: string, variables?: object) {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** The new run's id. */
  async solve(input: object): Promise<string> {
    const mutation = 'mutation ($input: SolveInput!) { solve(input: $input) { run { id } userErrors { message } } }';
    const { solve } = await this.ask(mutation, { input });
    if (!solve.run) throw new Error(solve.userErrors[0].message);
    return solve.run.id;
  }

  /** These fields of a run, once they pass a test. */
  runOnce(id: string, fields: string, holds: (run) => unknown) {
    return until(async () => {
      const { run } = await this.ask(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id });
      return holds(run) ? run : null;
    });
  }

  async stop() {
    await Promise.all([this.api, ...this.workers].map((each) => each.stop()));
  }
}
