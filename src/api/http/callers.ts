import type { RequestHandler, Response } from 'express';
import type { Role } from '../../archive/records.js';
import { identify, requireRole, type Viewer } from '../access.js';
import type { Api } from '../api.js';

/** Finds out who calls, and with `role` refuses those who lack it. */
export function identifyCaller({ service, access }: Api, role?: Role): RequestHandler {
  return async (request, response, next) => {
    response.locals.viewer = await identify(service, access, request.get('authorization'));
    if (role) requireRole(viewerOf(response), role);
    next();
  };
}

export function viewerOf(response: Response): Viewer {
  return response.locals.viewer;
}
