import { Injectable, type ArgumentMetadata, type PipeTransform, type Type } from '@nestjs/common';
import { plainToInstance, Transform } from 'class-transformer';
import { validateSync } from 'class-validator';
import { flatFields } from './flat-fields.js';
import { Refusal } from './refusal.js';

const LONGEST_QUOTED_FIELD = 60;

/** Checks fields against a DTO, and refuses the first that is wrong or unknown. */
export function validated<Dto extends object>(type: Type<Dto>, fields: object): Dto {
  const dto = plainToInstance(type, flatFields(fields));
  const fault = validateSync(dto, { whitelist: true, forbidNonWhitelisted: true }).at(0);
  if (!fault) return dto;
  const field = fault.property.slice(0, LONGEST_QUOTED_FIELD);
  const { whitelistValidation, ...broken } = fault.constraints ?? {};
  if (whitelistValidation) throw new Refusal(400, `Unknown field ${JSON.stringify(field)}.`, { field });
  const details = Object.values(fault.contexts ?? {}).at(0) as { limit: number } | undefined;
  throw new Refusal(400, Object.values(broken)[0], { field, ...details });
}

/** A query has only text. Unlike `Number`, this does not take an empty text for 0. */
export function NumberFromText(): PropertyDecorator {
  return Transform(({ value }: { value: unknown }) =>
    typeof value === 'string' && /^[-+]?\d*\.?\d+$/.test(value) ? Number(value) : value,
  );
}

/** Checks every query that a controller takes as a DTO. */
@Injectable()
export class DtoPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    return type === 'query' && metatype ? validated(metatype as Type<object>, value as object) : value;
  }
}
