export * from './assess';
export * from './detail';
export * from './judge';
export * from './spurious';
export { formatWithPrefix, powerRows } from './power-rows';
export * from './spurious-rows';
