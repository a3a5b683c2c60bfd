export * from './default-mask';
export { maskMargins, type LimitMargin, type MaskMargins } from './margins';
export { defaultTolerances, type ToleranceOptions } from './tolerances';
export * from './variables';
