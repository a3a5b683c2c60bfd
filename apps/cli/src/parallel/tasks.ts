/** The work that can be shared between threads. Each is a plain function of one cloneable input. */
export const TASKS = {
  simulate: async () => (await import('./simulate-task')).simulateTask,
  examine: async () => (await import('./examine-task')).examineTask,
  networkText: async () => (await import('./network-text-task')).networkTextTask,
  yield: async () => (await import('./yield-task')).yieldTask,
} satisfies Record<string, () => Promise<(input: never) => unknown>>;

export type TaskName = keyof typeof TASKS;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<Task<Name>>;

/** What every thread is given. Each takes its next input by adding one to the shared `next`. */
export interface Job {
  readonly name: TaskName;
  readonly inputs: readonly unknown[];
  readonly next: Int32Array;
}

export function loadTask(name: TaskName): Promise<(input: unknown) => unknown> {
  return TASKS[name]() as Promise<(input: unknown) => unknown>;
}
