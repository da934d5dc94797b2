import { applyDecorators } from '@nestjs/common';
import { ApiQuery, type SchemaObject } from '@nestjs/swagger';
import { DECIMAL_SCHEMA, LIMITS, OPTIONS, type Item, type Option, type Value, type ValueSchema } from '@ssr/contract';

const ITEM_FIELDS: Record<keyof Exclude<Item, Value>, ValueSchema> = {
  label: { type: 'string', maxLength: LIMITS.labelCharacters },
  value: DECIMAL_SCHEMA,
};

export const REQUEST_SCHEMA = {
  type: 'object',
  required: ['items'],
  properties: {
    items: {
      description: 'Values are exact: `0.1` is one tenth, and a bare number keeps every digit.',
      type: 'array',
      minItems: 2,
      maxItems: LIMITS.items,
      items: { oneOf: [DECIMAL_SCHEMA, { type: 'object', required: ['value'], properties: ITEM_FIELDS }] },
    },
    ...Object.fromEntries(
      Object.entries(OPTIONS).map(([name, option]) => [name, { ...option.schema, description: descriptionOf(option) }]),
    ),
  },
} as SchemaObject;

/** Documents every option as a query parameter. */
export function OptionsInQuery(): MethodDecorator {
  return applyDecorators(
    ...Object.entries(OPTIONS).map(([name, option]) =>
      ApiQuery({ name, required: false, description: descriptionOf(option), schema: option.schema as SchemaObject }),
    ),
  );
}

function descriptionOf({ help }: Option): string {
  return `${help}.`;
}
