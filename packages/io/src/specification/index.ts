export { checkSpecificationValues } from './content';
export * from './file';
