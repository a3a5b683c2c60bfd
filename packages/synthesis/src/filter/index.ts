export * from './coupled-pair';
export * from './describe';
export type { SpuriousBand, SpuriousBands } from './spurious';
export * from './synthesize';
export { LAYOUT_WORDS } from './zeros/arrangement';
export type { LandedZero } from './zeros/landing';
