export { DEFAULT_ADAPTER_RETURN_LOSS } from './adapters';
export { fittedChanges, haveSameParts, openChanges, withChanges, type FittedChange } from './changes';
export * from './compare';
export type { ComparedFigure, ComparedGroup, ComparedRow } from './compared-figures';
export * from './comparison-table';
export * from './fit';
export * from './result';
export * from './tables';
