export { chainEdges } from './chain';
export { subtract as subtractIntervals, type Interval } from './intervals';
export * from './path';
