import { Controller, Get, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { JobStore } from '@ssr/jobs';
import type { Response } from 'express';
import { METRICS_EXAMPLE } from '../openapi/examples.js';
import { Answers, Refuses, textContent } from '../openapi/responses.js';
import type { Health } from '../openapi/schemas.js';
import { Metrics } from './metrics.js';

/** Open to all: an orchestrator has no key, and calls by whatever name it likes. */
export const PROBE_PATHS = ['/healthz', '/readyz'];

@ApiTags('operations')
@Controller()
export class HealthController {
  constructor(
    private readonly store: JobStore,
    private readonly metrics: Metrics,
  ) {}

  @Get('healthz')
  @ApiOperation({ summary: 'Whether the process lives', security: [] })
  @Answers(200, 'Health', 'It does, with or without Redis.')
  live(): Health {
    return { status: 'ok' };
  }

  @Get('readyz')
  @ApiOperation({ summary: 'Whether Redis answers, and will not evict jobs', security: [] })
  @Answers(200, 'Health', 'Ready.')
  @Refuses(503)
  async ready(): Promise<Health> {
    await this.store.checkReady();
    return { status: 'ok' };
  }

  @Get('metrics')
  @ApiOperation({ summary: 'Metrics for Prometheus' })
  @ApiOkResponse({ description: 'The text format.', content: textContent('text/plain', METRICS_EXAMPLE) })
  async scrape(@Res() response: Response): Promise<void> {
    const text = await this.metrics.scrape();
    response.type(this.metrics.contentType).send(text);
  }
}
