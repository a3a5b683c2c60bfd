export { chainEdges } from './chain';
export * from './path';
