import { applyDecorators } from '@nestjs/common';
import { ApiQuery, type SchemaObject } from '@nestjs/swagger';
import { DECIMAL_SCHEMA, LIMITS, OPTIONS, type Item, type Option, type Value, type ValueSchema } from '@ssr/contract';

const ITEM_FIELDS: Record<keyof Exclude<Item, Value>, ValueSchema & { description?: string }> = {
  label: { type: 'string', maxLength: LIMITS.labelCharacters },
  value: DECIMAL_SCHEMA,
  group: { type: 'integer', minimum: 1, maximum: LIMITS.groups, description: 'Pins the item to this group.' },
  together: { type: 'string', description: 'Items with the same text share a group.' },
  spread: { type: 'string', description: "The groups' counts of items with the same text differ by at most one." },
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
      ApiQuery({ name, required: false, description: descriptionOf(option), schema: inQuery(option.schema) }),
    ),
  );
}

/** A query writes a list as a flag does, with commas. */
function inQuery(schema: ValueSchema): SchemaObject {
  const mayBeList = (schema.oneOf ?? [schema]).some(({ type }) => type === 'array');
  return mayBeList ? { type: 'string' } : (schema as SchemaObject);
}

function descriptionOf({ help }: Option): string {
  return `${help}.`;
}
