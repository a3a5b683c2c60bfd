export {
  assessDesign,
  fieldMap,
  latticeCutoff,
  latticeDispersion,
  latticeForCutoff,
  simulate,
  unloadedQ,
  withRealWires,
  withWireLattice,
} from '@castellan/core';
export type {
  AssessOptions,
  DesignAssessment,
  FieldMap,
  FieldOptions,
  LatticeGuide,
  Network,
  SimulateOptions,
  Simulation,
  UnloadedQ,
  Warning,
  WireLattice,
} from '@castellan/core';
