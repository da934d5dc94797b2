import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Activity } from '@ssr/contract';
import { JobStore } from '@ssr/jobs';
import type { Response } from 'express';
import { CurrentCaller, type Caller } from '../access/caller.js';
import { InFlight } from '../http/in-flight.js';
import { EVENTS_EXAMPLE, RESULT_CSV_EXAMPLE } from '../openapi/examples.js';
import { Answers, jsonContent, Refuses, textContent } from '../openapi/responses.js';
import { streamEvents } from './event-stream.js';
import { ResultQueryDto } from './job-queries.dto.js';
import { ResultsService } from './results.service.js';

@ApiTags('jobs')
@Controller('v1/jobs/:id')
@Refuses(404, 409, 503)
export class ResultsController {
  constructor(
    private readonly store: JobStore,
    private readonly results: ResultsService,
    private readonly inFlight: InFlight,
  ) {}

  @Get('result')
  @ApiOperation({ summary: 'Get the best answer so far, with its lists however long they are' })
  @ApiOkResponse({
    description: 'The result.',
    content: { ...jsonContent('WholeResult'), ...textContent('text/csv', RESULT_CSV_EXAMPLE) },
  })
  @Refuses(400)
  async result(
    @Param('id') id: string,
    @Query() query: ResultQueryDto,
    @CurrentCaller() { scope }: Caller,
    @Res() response: Response,
  ): Promise<void> {
    const format = query.format ?? (response.req.accepts('json', 'csv') === 'csv' ? 'csv' : 'json');
    const bytes = await this.results.render(id, scope, format, response);
    if (format === 'csv') response.attachment(`result-${id}.csv`);
    response.vary('Accept').type(format).set('Content-Length', String(bytes.length)).end(bytes);
  }

  @Get('events')
  @ApiOperation({ summary: 'Follow a job by server-sent events' })
  @ApiOkResponse({
    description: 'Events named `progress`, `answer` and, last, `end`. The data of each is the Job.',
    content: textContent('text/event-stream', EVENTS_EXAMPLE),
  })
  events(@Param('id') id: string, @CurrentCaller() { scope }: Caller, @Res() response: Response): Promise<void> {
    const signal = this.inFlight.signalOf(response);
    return streamEvents(this.store.watch(id, scope, signal), response, signal);
  }

  @Get('activity')
  @ApiOperation({ summary: 'Get the better answers over time, and who did which subjobs' })
  @Answers(200, 'Activity', 'Both lists are bounded.')
  activity(@Param('id') id: string, @CurrentCaller() { scope }: Caller): Promise<Activity> {
    return this.store.activity(id, scope);
  }
}
