import { ApiProperty, ApiPropertyOptional, ApiSchema } from '@nestjs/swagger';
import type { Algorithm, Item, JobRequest, Problem, QueueOptions, ReadOptions, SolveOptions } from '@ssr/client';
import { LIMITS } from '@ssr/input';
import { ALGORITHMS, PROBLEMS } from '@ssr/solver';
import { IsInt, IsOptional, IsString, Max, MaxLength, Min } from 'class-validator';
import { NumberFromText } from '../http/dto.pipe.js';

const TOP_PRIORITY = 100;
const PRIORITY_RULE = { message: `priority must be a whole number from -${TOP_PRIORITY} to ${TOP_PRIORITY}.` };
const LONGEST_NAME = LIMITS.labelCharacters;
const NAME_RULE = { message: `name must be a string of at most ${LONGEST_NAME} characters.` };
const DECIMAL = [{ type: 'number' }, { type: 'string' }];

export class QueueOptionsDto implements QueueOptions {
  @ApiPropertyOptional({
    type: 'integer',
    minimum: -TOP_PRIORITY,
    maximum: TOP_PRIORITY,
    description: 'Higher runs sooner. Default 0.',
  })
  @IsOptional()
  @NumberFromText()
  @IsInt(PRIORITY_RULE)
  @Min(-TOP_PRIORITY, PRIORITY_RULE)
  @Max(TOP_PRIORITY, PRIORITY_RULE)
  priority?: number;

  @ApiPropertyOptional({ maxLength: LONGEST_NAME })
  @IsOptional()
  @IsString(NAME_RULE)
  @MaxLength(LONGEST_NAME, { ...NAME_RULE, context: { limit: LONGEST_NAME } })
  name?: string;
}

/** The rules for the fields added here are in `@ssr/input`, so that the command line and the library share them. */
export class JobOptionsDto extends QueueOptionsDto implements SolveOptions, ReadOptions {
  @ApiPropertyOptional({ enum: PROBLEMS, description: '`ratio` (default) may leave items out. `partition` uses all.' })
  problem?: Problem;

  @ApiPropertyOptional({
    oneOf: DECIMAL,
    description: "0 ≤ ε < 1. Default 1e-9, or 1e-3 for the paper's algorithms. 0 asks `auto` for the optimum.",
  })
  epsilon?: number | string;

  @ApiPropertyOptional({ enum: ALGORITHMS, description: 'Default `auto`.' })
  algorithm?: Algorithm;

  @ApiPropertyOptional({ description: 'Running time after which the job ends with its best answer so far.' })
  timeLimitSeconds?: number;

  @ApiPropertyOptional({ description: "A file's value column: its name, or its number from 1." })
  column?: string;

  @ApiPropertyOptional({ description: "A file's label column." })
  labelColumn?: string;

  @ApiPropertyOptional({ description: "A workbook's sheet." })
  sheet?: string;

  @ApiPropertyOptional({ enum: ['point', 'comma'], description: 'The decimal mark.' })
  decimal?: ReadOptions['decimal'];

  @ApiPropertyOptional({ enum: ['skip', 'absolute'], description: 'Negative values are refused unless this is set.' })
  negatives?: ReadOptions['negatives'];
}

@ApiSchema({ name: 'JobRequest' })
export class JobRequestDto extends JobOptionsDto implements JobRequest {
  @ApiProperty({
    description: 'Values are exact: `0.1` is one tenth, and a bare number keeps every digit.',
    type: 'array',
    minItems: 2,
    maxItems: LIMITS.items,
    items: {
      oneOf: [
        ...DECIMAL,
        {
          type: 'object',
          required: ['value'],
          properties: { label: { type: 'string', maxLength: LIMITS.labelCharacters }, value: { oneOf: DECIMAL } },
        },
      ],
    },
  })
  items!: Item[];
}
