/** What a command is written with. */
export { defineCommand, type Option } from './command';
export { causeOf, Failure, problemText, UsageError } from './failures';
export * from './input';
export * from './interrupt';
export * from './options';
export { writeFiles, writeFolder, writeResult, type Content } from './output';
export * from './terminal';
export * from './quantities';
