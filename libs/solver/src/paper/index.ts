import { horowitzSahni } from '../partition-routines/horowitz-sahni.js';
import { kellerer, marginFor } from '../partition-routines/kellerer.js';
import { partition } from './partition.js';
import { ssr } from './ssr.js';
import type { Variant } from './variant.js';

const exact: Variant = () => horowitzSahni();
const approximate: Variant = (epsilon) => kellerer(marginFor(epsilon));

/** Alonistiotis et al., "Approximating subset sum ratio via partition computations" (2024). */
export const paperAlgorithms = {
  ratio: { 'paper-exact': ssr(exact), 'paper-approx': ssr(approximate) },
  partition: {
    'paper-exact': partition(exact),
    'paper-approx': partition(approximate),
  },
};
