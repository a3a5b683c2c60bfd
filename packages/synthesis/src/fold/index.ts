export { describeFold } from './describe';
export * from './fold';
export { cavityToFold, foldableCavities, type FoldSide } from './layout';
