import { applyDecorators, Controller, HttpCode, Post, Res } from '@nestjs/common';
import { ApiHeader, ApiOperation, ApiQuery, ApiTags } from '@nestjs/swagger';
import type { Job, Preview } from '@ssr/contract';
import type { Response } from 'express';
import { CurrentCaller, type Caller } from '../access/caller.js';
import { OptionsInQuery } from '../openapi/request.js';
import { Answers, Refuses } from '../openapi/responses.js';
import { WaitQueryDto } from './job-queries.dto.js';
import { LONGEST_IDEMPOTENCY_KEY, SubmitService } from './submit.service.js';

const TakesItems = (): MethodDecorator => applyDecorators(OptionsInQuery(), Refuses(400, 413, 415));

@ApiTags('jobs')
@Controller('v1')
export class SubmitController {
  constructor(private readonly submissions: SubmitService) {}

  @Post('jobs')
  @HttpCode(202)
  @ApiOperation({ summary: 'Submit a job', description: 'Options in the query win over those in the body.' })
  @ApiHeader({
    name: 'Idempotency-Key',
    required: false,
    description: 'Submits with the same key and request make one job.',
    schema: { type: 'string', maxLength: LONGEST_IDEMPOTENCY_KEY },
  })
  @ApiQuery({ type: WaitQueryDto })
  @TakesItems()
  @Answers(202, 'Job', 'Accepted. With `wait`, the job may have ended.', { Location: "The job's path." })
  @Refuses(422, 503)
  async submit(@Res({ passthrough: true }) response: Response, @CurrentCaller() caller: Caller): Promise<Job> {
    const job = await this.submissions.submit(response, caller);
    response.location(`/v1/jobs/${job.id}`);
    return job;
  }

  @Post('preview')
  @HttpCode(200)
  @ApiOperation({ summary: 'Read a body as a submit would, and queue nothing' })
  @TakesItems()
  @Answers(200, 'Preview', 'What was read.')
  preview(@Res({ passthrough: true }) response: Response): Promise<Preview> {
    return this.submissions.preview(response);
  }
}
