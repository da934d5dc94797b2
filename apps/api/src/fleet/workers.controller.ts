import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Fleet } from '@ssr/contract';
import { JobStore } from '@ssr/jobs';
import { assertAdmin, CurrentCaller, type Caller } from '../access/caller.js';
import { Answers, Refuses } from '../openapi/responses.js';

@ApiTags('fleet')
@Controller('v1/workers')
export class WorkersController {
  constructor(private readonly store: JobStore) {}

  @Get()
  @ApiOperation({ summary: 'List the workers and the backlog', description: 'With keys, this needs an admin key.' })
  @Answers(200, 'Fleet', 'The fleet.')
  @Refuses(503)
  fleet(@CurrentCaller() caller: Caller): Promise<Fleet> {
    assertAdmin(caller);
    return this.store.fleet();
  }
}
