export * from './siw';
export * from './lattice-waves';
export {
  latticeIn,
  wireLattice,
  withoutHomogenisedWires,
  withRealWires,
  withWireLattice,
  type WireLattice,
} from './wire-lattice';
