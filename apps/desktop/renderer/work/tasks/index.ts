/** Everything that a worker can be asked for. Arguments and results must survive `structuredClone`. */
export {
  latticeCutoff,
  latticeForCutoff,
  powerHandling,
  spuriousBands,
  unloadedQ,
  viaLayout,
} from '@castellan/core';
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
export * from './fields';
export * from './measuring';
export * from './solve';
export * from './studies';
