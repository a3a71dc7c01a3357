import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { countDefects, countRuns } from '../archive/history/counts.js';
import type { Service } from '../service/service.js';

/** What GET /metrics reports. No label holds anything that a user wrote. */
export class Metrics {
  private readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'kcover_http_request_duration_seconds',
    help: 'Time taken to answer HTTP requests.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });

  readonly errors = new Counter({
    name: 'kcover_errors_total',
    help: 'Errors sent to clients, by code.',
    labelNames: ['code'],
    registers: [this.registry],
  });

  readonly sockets = this.gauge('kcover_open_sockets', 'Open WebSocket connections.');
  private readonly databaseUp = this.gauge('kcover_database_up', '1 if the database answered this scrape.');
  private readonly runs = this.gauge('kcover_runs', 'Runs in the archive, by state.', ['state']);
  private readonly defects = this.gauge('kcover_defects', 'Bounds that were refused for lying above a covering.');

  constructor(private readonly service: Service) {
    collectDefaultMetrics({ register: this.registry });
  }

  async report(): Promise<{ type: string; text: string }> {
    try {
      const [runs, defects] = await Promise.all([countRuns(this.service), countDefects(this.service)]);
      for (const [state, count] of Object.entries(runs)) if (state !== 'total') this.runs.set({ state }, count);
      this.defects.set(defects);
      this.databaseUp.set(1);
    } catch {
      this.databaseUp.set(0);
    }
    return { type: this.registry.contentType, text: await this.registry.metrics() };
  }

  private gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name, help, labelNames, registers: [this.registry] });
  }
}
