import { ApiPropertyOptional, ApiSchema } from '@nestjs/swagger';
import { JOB_STATUSES, type JobStatus } from '@ssr/contract';
import { Allow, IsIn, IsInt, IsOptional, IsString, Max, Min } from 'class-validator';
import { RESULT_FORMATS, type ResultFormat } from '../bulk/render-result.js';
import { NumberFromText } from '../http/dto.pipe.js';

const LONGEST_WAIT = 60;
const WAIT_RULE = { message: `wait must be a number of seconds from 0 to ${LONGEST_WAIT}.` };
const LARGEST_PAGE = 1000;
const PAGE_RULE = { message: `limit must be a whole number from 1 to ${LARGEST_PAGE}.` };

export class WaitQueryDto {
  @ApiPropertyOptional({
    minimum: 0,
    maximum: LONGEST_WAIT,
    description: 'Answer as soon as the job ends, or after this many seconds.',
  })
  @IsOptional()
  @NumberFromText()
  @Min(0, WAIT_RULE)
  @Max(LONGEST_WAIT, { ...WAIT_RULE, context: { limit: LONGEST_WAIT } })
  wait?: number;
}

export class ListQueryDto {
  @ApiPropertyOptional({ enum: JOB_STATUSES })
  @IsOptional()
  @IsIn(JOB_STATUSES, { message: `status must be one of ${JOB_STATUSES.join(', ')}.` })
  status?: JobStatus;

  @ApiPropertyOptional({ description: 'The `nextCursor` of the page before.' })
  @IsOptional()
  @IsString({ message: 'cursor may be given only once.' })
  cursor?: string;

  @ApiPropertyOptional({ type: 'integer', minimum: 1, maximum: LARGEST_PAGE, default: 50 })
  @IsOptional()
  @NumberFromText()
  @IsInt(PAGE_RULE)
  @Min(1, PAGE_RULE)
  @Max(LARGEST_PAGE, { ...PAGE_RULE, context: { limit: LARGEST_PAGE } })
  limit?: number;
}

export class ResultQueryDto {
  @ApiPropertyOptional({ enum: RESULT_FORMATS, description: 'Wins over the Accept header.' })
  @IsOptional()
  @IsIn(RESULT_FORMATS, { message: `format must be ${RESULT_FORMATS.join(' or ')}.` })
  format?: ResultFormat;
}

@ApiSchema({ name: 'ResumeRequest' })
export class ResumeDto {
  /** `timeLimitOf` holds its rule. */
  @ApiPropertyOptional({ type: Number, description: 'A new time limit. New or old, it counts from the resume.' })
  @Allow()
  timeLimitSeconds?: unknown;
}
