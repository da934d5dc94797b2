import { createTransformer } from '@swc/jest';

const swc = createTransformer({
  jsc: {
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
    target: 'es2022',
  },
});

/**
 * In Jest's sandbox each use of a global is a slow call out of compiled code, which about doubles the time of the
 * solver's tests. Each module therefore gets its own bindings of these. No test replaces any of them.
 */
const GLOBALS = `Array, BigInt, BigInt64Array, BigUint64Array, Float32Array, Float64Array, Infinity, Int8Array, Int16Array,
  Int32Array, JSON, Map, Math, NaN, Number, Object, Set, String, Symbol, Uint8Array, Uint16Array, Uint32Array`;
const BINDINGS = `const { ${GLOBALS.replace(/\s+/g, ' ')} } = globalThis;`;

// On the first line, so that lines keep their numbers.
const bound = (source) => source.replace(/^(?!#!)/, BINDINGS);

export default {
  ...swc,
  getCacheKey: (source, ...rest) => swc.getCacheKey(bound(source), ...rest),
  process: (source, ...rest) => swc.process(bound(source), ...rest),
  processAsync: (source, ...rest) => swc.processAsync(bound(source), ...rest),
};
