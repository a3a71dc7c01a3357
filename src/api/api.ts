import type { Logger } from 'pino';
import type { Service } from '../service/service.js';
import type { AccessRules } from './access.js';
import type { SiteGuard } from './http/site-guard.js';
import type { MapTiles } from './map-tiles.js';
import type { Metrics } from './metrics.js';

/** What the HTTP routes and the WebSocket endpoint of one server share. */
export interface Api {
  service: Service;
  access: AccessRules;
  guard: SiteGuard;
  log: Logger;
  metrics: Metrics;
  mapTiles?: MapTiles;
}
