export * from './csv/write';
export * from './join';
export * from './load-measurement';
export type { NumberFormat } from './notation';
export * from './read-measurement';
export * from './touchstone/write';
