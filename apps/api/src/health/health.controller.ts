import { Controller, Get, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { JobStore } from '@ssr/jobs';
import type { Response } from 'express';
import { BulkWork } from '../bulk/bulk-work.js';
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
    private readonly bulk: BulkWork,
  ) {}

  @Get('healthz')
  @ApiOperation({ summary: 'Whether the process lives, and can start its threads', security: [] })
  @Answers(200, 'Health', 'It does, with or without Redis.')
  @Refuses(503)
  live(): Health {
    this.bulk.throwIfBroken();
    return { status: 'ok' };
  }

  @Get('readyz')
  @ApiOperation({ summary: 'Whether Redis answers, and will not evict jobs', security: [] })
  @Answers(200, 'Health', 'Ready.')
  @Refuses(503)
  async ready(): Promise<Health> {
    await this.store.checkReady();
    return this.live();
  }

  @Get('metrics')
  @ApiOperation({ summary: 'Metrics for Prometheus' })
  @ApiOkResponse({ description: 'The text format.', content: textContent('text/plain', METRICS_EXAMPLE) })
  async scrape(@Res() response: Response): Promise<void> {
    const text = await this.metrics.scrape();
    response.type(this.metrics.contentType).send(text);
  }
}
