export { DEFAULT_ADAPTER_RETURN_LOSS } from './adapters';
export * from './compare';
export * from './fit';
export * from './result';
export * from './tables';
