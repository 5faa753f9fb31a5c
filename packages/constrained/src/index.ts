export type { ConstrainedInput } from './input.js';
