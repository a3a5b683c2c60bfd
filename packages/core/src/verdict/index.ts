export * from './assess';
export * from './detail';
export * from './judge';
