/**
 * No DTO has a list or an object in it, so such a value is wrong whatever it holds. This empties it: it may be too big
 * to hand to the event loop, and class-transformer throws on one that has a field named "constructor".
 */
export function flatFields(fields: object): Record<string, unknown> {
  const entries: [string, unknown][] = Object.entries(fields);
  return Object.fromEntries(entries.map(([name, value]) => [name, typeof value === 'object' && value ? {} : value]));
}
