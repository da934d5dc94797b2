import type { RequestHandler } from 'express';
import helmet, { contentSecurityPolicy } from 'helmet';

const SELF = "'self'";
const NONE = "'none'";

const STRICT = {
  defaultSrc: [NONE],
  scriptSrc: [SELF],
  styleSrc: [SELF],
  imgSrc: [SELF],
  fontSrc: [SELF],
  connectSrc: [SELF],
  baseUri: [NONE],
  formAction: [NONE],
  frameAncestors: [NONE],
};

const setHeaders = helmet({
  contentSecurityPolicy: { useDefaults: false, directives: STRICT },
  xFrameOptions: { action: 'deny' },
  // These need TLS, which is the business of a proxy in front.
  strictTransportSecurity: false,
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
});

/** Nothing inline and nothing from outside. Caches must ask again each time, and shared ones keep nothing. */
export const securityHeaders: RequestHandler = (request, response, next) => {
  response.set('Cache-Control', 'private, no-cache');
  setHeaders(request, response, next);
};

/** Swagger UI and Bull Board need inline styles and images. They still get nothing from outside. */
export const toolPageHeaders: RequestHandler = contentSecurityPolicy({
  useDefaults: false,
  directives: { ...STRICT, styleSrc: [SELF, "'unsafe-inline'"], imgSrc: [SELF, 'data:'], baseUri: [SELF] },
});
