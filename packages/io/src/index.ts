export { CODE_PAGES } from './code-pages';
export * from './design';
export * from './fabrication';
export * from './measurement';
export { remedyOf, type ReadingProblem, type Remedy } from './remedy';
export * from './specification';
export * from './text';
