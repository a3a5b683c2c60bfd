export * from './design';
export * from './goals';
export * from './goal-paths';
export { postsOf, type Lattice } from './lattice';
export * from './ports';
export * from './s-parameters';
export * from './view';
export * from './units';
export * from './typed-quantity';
export * from './specification';
export * from './check';
export { MOST_PROBLEMS } from './checks/report';
export { ALLOWED_BY_SIGN } from './checks/values';
export { checkView } from './checks/view';
export * from './limits';
export {
  canonicalPath,
  convertDesign,
  findParameter,
  getParameter,
  isWholeNumber,
  listParameters,
  namedPath,
  quantityOf,
  withParameter,
  type Parameter,
} from './parameters';
export * from './paths';
export { convertMedium } from './shape';
export * from './wording';
export * from './specification-check';
