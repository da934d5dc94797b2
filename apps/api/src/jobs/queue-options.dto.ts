import { LIMITS, type QueueOptions } from '@ssr/contract';
import { IsInt, IsOptional, IsString, Max, MaxLength, Min } from 'class-validator';
import { NumberFromText } from '../http/dto.pipe.js';

const PRIORITY_RULE = { message: `priority must be a whole number from -${LIMITS.priority} to ${LIMITS.priority}.` };
const NAME_RULE = { message: `name must be a string of at most ${LIMITS.nameCharacters} characters.` };
const URL_RULE = { message: `callbackUrl must be a string of at most ${LIMITS.urlCharacters} characters.` };

/** The rules for all other options are in `@ssr/input`, so that the command line and the library share them. */
export class QueueOptionsDto implements Record<keyof QueueOptions, unknown> {
  @IsOptional()
  @NumberFromText()
  @IsInt(PRIORITY_RULE)
  @Min(-LIMITS.priority, PRIORITY_RULE)
  @Max(LIMITS.priority, PRIORITY_RULE)
  priority: QueueOptions['priority'];

  @IsOptional()
  @IsString(NAME_RULE)
  @MaxLength(LIMITS.nameCharacters, { ...NAME_RULE, context: { limit: LIMITS.nameCharacters } })
  name: QueueOptions['name'];

  @IsOptional()
  @IsString(URL_RULE)
  @MaxLength(LIMITS.urlCharacters, { ...URL_RULE, context: { limit: LIMITS.urlCharacters } })
  callbackUrl: QueueOptions['callbackUrl'];
}
