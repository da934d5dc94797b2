// The inner loops of the lattice engines, in AssemblyScript with SIMD. Only levels, branch and tree are part of a
// proof. The others change a basis and look for short vectors, and a fault in them could cost only time.

export { heightOf, orthogonalise, reduce, rowAt, setShape } from './basis';
export { narrow } from './branch';
export { directionAt, openLevels, setLevel, shiftsAt } from './levels';
export { sampleLevel, startSample } from './sample';
export { findSigns, found, limits, shorten, startWalk, walked } from './short-vectors';
export { advance, cut, startTree, takeLeaf, visited } from './tree';
