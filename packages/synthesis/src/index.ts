export * from './filter';
export * from './fit';
export * from './fold';
export * from './goals';
export { runToEnd, type Steps } from './numeric/steps';
export * from './optimize';
export * from './prototype';
export * from './yield';
export { uniform } from './numeric/random';
