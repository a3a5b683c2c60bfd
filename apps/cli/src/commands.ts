import type { CommandTable } from './shell/command';

/** In the order of the work. A command's code loads only when it is run. */
export const COMMANDS: CommandTable = {
  app: { summary: 'Open the app in a browser', load: () => import('./commands/app') },
  synthesize: {
    summary: 'Design a filter from a specification',
    load: () => import('./commands/synthesize'),
  },
  fold: { summary: 'Fold a straight filter, and keep its passband', load: () => import('./commands/fold') },
  matrix: { summary: 'Synthesise a coupling matrix', load: () => import('./commands/matrix') },
  simulate: { summary: "Solve a design's S-parameters", load: () => import('./commands/simulate') },
  sweep: {
    summary: 'Solve a family of responses as one value changes',
    load: () => import('./commands/sweep'),
  },
  medium: {
    summary: "Give a medium's tensor, cutoff and dispersion",
    load: () => import('./commands/medium'),
  },
  field: {
    summary: 'Map the electric field, and give the breakdown power',
    load: () => import('./commands/field'),
  },
  spurious: {
    summary: 'Find the bands that pass TE20 and other modes',
    load: () => import('./commands/spurious'),
  },
  lattice: {
    summary: 'Add real wires, and give their true cutoff',
    load: () => import('./commands/lattice'),
  },
  optimize: { summary: 'Tune a design to its mask', load: () => import('./commands/optimize') },
  yield: {
    summary: 'Estimate the share of builds that meet the mask',
    load: () => import('./commands/yield'),
  },
  convert: {
    summary: 'Read a measurement and write it in another format',
    load: () => import('./commands/convert'),
  },
  compare: { summary: 'Hold a measurement against the simulation', load: () => import('./commands/compare') },
  fit: {
    summary: 'Find why a measurement differs from the simulation',
    load: () => import('./commands/fit'),
  },
  extract: {
    summary: "Extract a measured filter's coupling matrix",
    load: () => import('./commands/extract'),
  },
  export: { summary: 'Write files for the workshop', load: () => import('./commands/export') },
};
