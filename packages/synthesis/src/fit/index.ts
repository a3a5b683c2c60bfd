export * from './compare';
export * from './comparison-table';
export * from './fit';
export * from './result';
export * from './tables';
