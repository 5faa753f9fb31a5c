// What `@rsm/round` needs. Nothing here is promised to other programs.
export { needsOf } from './formula/formula.js';
export { SectionRisk } from './risk/risk.js';
export { type BrokenRule, ColumnRules, formulasOf, type NewLists } from './rules.js';
export type { Sections } from './sections.js';
