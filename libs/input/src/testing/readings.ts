import { decimalText, InputError, readFile, rulesAt } from '../index.js';

/** A reading in the user's terms. */
export function plain({ table, summary, warnings }) {
  const { values, scale, labels, lines, indices } = table;
  const rules = table.rules && values.map((_, position) => rulesAt(table, position));
  return {
    rules,
    values: values.map((value) => decimalText(value, scale)),
    labels,
    lines,
    indices,
    ...summary,
    warnings,
  };
}

export async function read(content, options = {}) {
  return plain(await readFile(typeof content === 'string' ? Buffer.from(content) : content, options));
}

/** The `InputError` that `action` throws, as plain data. */
export async function faultOf(action) {
  try {
    await action();
  } catch (error) {
    if (error instanceof InputError) return error.toData();
    throw error;
  }
  throw new Error('The input was accepted.');
}

export function refusal(content, options = {}) {
  return faultOf(() => read(content, options));
}
