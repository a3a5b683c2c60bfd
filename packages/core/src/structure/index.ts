export * from './axes';
export { facingWall, runOrigin, type FacingWall } from './blocks';
export * from './edges';
export * from './one-height';
export * from './outline';
export * from './metal';
export * from './resolve';
export * from './roles';
export * from './structure';
