/** Everything that a worker can be asked for. Arguments and results must survive `structuredClone`. */
export { fieldMap as field, latticeCutoff, latticeForCutoff, unloadedQ, viaLayout } from '@castellan/core';
export { readMeasurement } from '@castellan/io';
export {
  couplingCoefficient,
  couplingCurves,
  defaultMask,
  fitSteps,
  foldSteps,
  optimizationSteps,
  planYield,
  resynthesisSteps,
  sensitivitySteps,
  summarizeYield,
  synthesisSteps,
} from '@castellan/synthesis';
export * from './exporting';
export * from './measuring';
export * from './solve';
export * from './studies';
