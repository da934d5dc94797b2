import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject, type OperationObject } from '@nestjs/swagger';
import { PROBE_PATHS } from '../health/health.controller.js';
import { FILE_EXAMPLE, REQUEST_EXAMPLE } from './examples.js';
import { REQUEST_SCHEMA } from './request.js';
import { refusalResponse, textContent } from './responses.js';
import { ref, SCHEMAS } from './schemas.js';

export const DOCS_PATH = '/docs';

const TITLE = 'Subset Sum Ratio';
const UPLOAD_PATHS = ['/v1/jobs', '/v1/preview'];

/** Nest's decorators give a body one schema for all its content types. */
const UPLOAD = {
  description:
    'A JSON request, or a list, CSV, JSON, xlsx or JUnit XML file, known by its content. It may be compressed.',
  required: true,
  content: {
    'application/json': { schema: ref('JobRequest'), example: REQUEST_EXAMPLE },
    ...textContent('text/csv', FILE_EXAMPLE),
    'application/octet-stream': { schema: { type: 'string', format: 'binary' } },
  },
};

/** Serves /docs and /openapi.json. The document is built when it is first asked for. */
export function mountOpenApi(app: INestApplication, needsKey: boolean): void {
  SwaggerModule.setup(DOCS_PATH, app, () => buildDocument(app, needsKey), {
    customSiteTitle: `${TITLE} API`,
    jsonDocumentUrl: '/openapi.json',
    raw: ['json'],
    swaggerOptions: { validatorUrl: null },
  });
}

function buildDocument(app: INestApplication, needsKey: boolean): OpenAPIObject {
  const builder = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle(TITLE)
    .setVersion('1')
    .setDescription('Splits items into groups whose sums are as close as possible, with a proved guarantee.')
    .addSecurity('apiKey', { type: 'http', scheme: 'bearer' });
  if (needsKey) builder.addSecurityRequirements('apiKey');
  const config = builder.build();
  const document = SwaggerModule.createDocument(
    app,
    { ...config, components: { ...config.components, schemas: { JobRequest: REQUEST_SCHEMA, ...SCHEMAS } } },
    { operationIdFactory: (_controller, method) => method },
  );
  for (const [path, operations] of Object.entries(document.paths)) {
    if (PROBE_PATHS.includes(path)) continue;
    for (const { responses } of Object.values(operations) as OperationObject[]) {
      for (const status of [401, 403, 429] as const) responses[status] = refusalResponse(status);
    }
    if (UPLOAD_PATHS.includes(path) && operations.post) operations.post.requestBody = UPLOAD;
  }
  return document;
}
