import { Controller, Delete, Get, HttpCode, Inject, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiBody, ApiNoContentResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Job, JobPage } from '@ssr/contract';
import { JobStore } from '@ssr/jobs';
import type { Logger } from '@ssr/runtime';
import type { Request, Response } from 'express';
import { CurrentCaller, type Caller } from '../access/caller.js';
import { InFlight } from '../http/in-flight.js';
import { LOGGER } from '../logger.token.js';
import { Answers, Refuses } from '../openapi/responses.js';
import { ListQueryDto, ResumeDto, WaitQueryDto } from './job-queries.dto.js';
import { newTimeLimit } from './new-time-limit.js';

@ApiTags('jobs')
@Controller('v1/jobs')
@Refuses(503)
export class JobsController {
  constructor(
    private readonly store: JobStore,
    private readonly inFlight: InFlight,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List jobs, newest first' })
  @Answers(200, 'JobPage', 'A page of jobs. Their results have no lists.')
  @Refuses(400)
  list(@Query() query: ListQueryDto, @CurrentCaller() { scope }: Caller): Promise<JobPage> {
    return this.store.list(scope, query);
  }

  @Get(':id')
  @ApiOperation({ summary: 'Get a job, with its progress and best answer so far' })
  @Answers(200, 'Job', 'The job.')
  @Refuses(400, 404, 409)
  get(
    @Param('id') id: string,
    @Query() { wait }: WaitQueryDto,
    @CurrentCaller() { scope }: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Job> {
    if (!wait) return this.store.get(id, scope);
    return this.store.waitUntilEnded(id, scope, wait, this.inFlight.signalOf(response));
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @ApiOperation({ summary: 'Stop a job, and keep its best answer' })
  @Answers(200, 'Job', 'The cancelled job.')
  @Refuses(404, 409)
  async cancel(@Param('id') id: string, @CurrentCaller() { scope }: Caller): Promise<Job> {
    const job = await this.store.cancel(id, scope);
    this.logger.info({ jobId: id }, 'Cancelled a job');
    return job;
  }

  @Post(':id/resume')
  @HttpCode(200)
  @ApiOperation({ summary: 'Go on with a cancelled, timed-out or failed job, without repeating finished slices' })
  @ApiBody({ type: ResumeDto, required: false, examples: { anHour: { value: { timeLimitSeconds: 3600 } } } })
  @Answers(200, 'Job', 'The job, back in the queue.')
  @Refuses(400, 404, 409, 413)
  async resume(@Param('id') id: string, @CurrentCaller() { scope }: Caller, @Req() request: Request): Promise<Job> {
    const job = await this.store.resume(id, scope, await newTimeLimit(request));
    this.logger.info({ jobId: id }, 'Resumed a job');
    return job;
  }

  @Delete(':id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Stop a job and remove all of it' })
  @ApiNoContentResponse({ description: 'Removed.' })
  @Refuses(404, 409)
  async delete(@Param('id') id: string, @CurrentCaller() { scope }: Caller): Promise<void> {
    await this.store.delete(id, scope);
    this.logger.info({ jobId: id }, 'Deleted a job');
  }
}
