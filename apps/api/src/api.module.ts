import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { JobStore } from '@ssr/jobs';
import type { Logger, Settings } from '@ssr/runtime';
import { BulkWork } from './bulk/bulk-work.js';
import { WorkersController } from './fleet/workers.controller.js';
import { HealthController } from './health/health.controller.js';
import { Metrics } from './health/metrics.js';
import { DtoPipe } from './http/dto.pipe.js';
import { InFlight } from './http/in-flight.js';
import { ProblemFilter } from './http/problem.filter.js';
import { JobsController } from './jobs/jobs.controller.js';
import { ResultsController } from './jobs/results.controller.js';
import { ResultsService } from './jobs/results.service.js';
import { SubmitController } from './jobs/submit.controller.js';
import { CALLBACK_ORIGINS, SubmitService } from './jobs/submit.service.js';
import { LOGGER } from './logger.token.js';

@Module({
  controllers: [SubmitController, JobsController, ResultsController, WorkersController, HealthController],
  providers: [
    SubmitService,
    ResultsService,
    BulkWork,
    InFlight,
    Metrics,
    { provide: APP_PIPE, useClass: DtoPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class ApiModule {
  static over(store: JobStore, logger: Logger, { callbackOrigins }: Settings): DynamicModule {
    const providers = [
      { provide: JobStore, useValue: store },
      { provide: LOGGER, useValue: logger },
      { provide: CALLBACK_ORIGINS, useValue: callbackOrigins },
    ];
    return { module: ApiModule, providers };
  }
}
