import type { RequestHandler } from 'express';
import type { Api } from '../api.js';
import { originOfTiles } from '../map-tiles.js';

const HEADERS = {
  'Content-Security-Policy': [
    "default-src 'self'",
    // SQLite, which reads a GeoPackage, is WebAssembly. This allows no eval of text.
    "script-src 'self' 'wasm-unsafe-eval'",
    // Observable Plot and GraphiQL's editor write style elements.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "connect-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cache-Control': 'no-store',
};

export function securityHeaders({ mapTiles }: Api): RequestHandler {
  const images = mapTiles ? `$& ${originOfTiles(mapTiles)}` : '$&';
  const policy = HEADERS['Content-Security-Policy'].replace("img-src 'self'", images);
  return (_request, response, next) => {
    response.set({ ...HEADERS, 'Content-Security-Policy': policy });
    next();
  };
}
