export { usableCores } from './usable-cores.js';
