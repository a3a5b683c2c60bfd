/** Reloads a measurement whose file has changed on disk, while Measure is in sight. */
import { create } from 'zustand';
import { withValue } from '../../editor/withValue';
import { host } from '../../host';
import { currentDesign, useDocument } from '../../state/document';
import { edit } from '../../state/editing';
import { announce } from '../../state/messages';
import { useView } from '../../state/view';
import { errorLines } from '../../ui/problems';
import { workers } from '../../work/pool';

interface Followed {
  readonly location: string;
  /** The file's text, by the choices with which it was first read. */
  readonly contentOf: (bytes: Uint8Array) => Promise<string>;
  /** The file's stamp at the last look, and when it was last read. */
  readonly seen?: string;
  readonly read?: string;
  /** Why the last change was not taken. */
  readonly problem?: string;
}

/** By the measurement's name. */
export const useFollowing = create<{ files: ReadonlyMap<string, Followed>; paused: boolean }>(() => ({
  files: new Map(),
  paused: false,
}));

const LOOK_EVERY_MS = 400;

/** With no file, the measurement is no longer followed. */
export function follow(name: string, file?: Followed): void {
  const files = new Map(useFollowing.getState().files);
  if (file) files.set(name, file);
  else files.delete(name);
  useFollowing.setState({ files });
}

/** A file that is not sound leaves the last good data in place. */
async function reload(name: string, file: Followed): Promise<string | undefined> {
  const opened = await host.readAgain(file.location);
  if ('error' in opened) return opened.error;
  const content = await file.contentOf(opened.bytes);
  await workers.run('readMeasurement', [{ name, content }]);
  const { measurements = [] } = currentDesign();
  const index = measurements.findIndex((saved) => saved.name === name);
  const isWanted = useFollowing.getState().files.get(name) === file;
  if (!isWanted || index < 0 || measurements[index].content === content) return undefined;
  const refusal = edit((design) => withValue(design, ['measurements', index, 'content'], content));
  if (!refusal) announce(`Reloaded ${name}`);
  return refusal;
}

async function look(name: string, file: Followed): Promise<void> {
  const seen = await host.stampOf(file.location);
  // An analyser takes a moment to write its file, so that is read only once it has stood still.
  const isDue = seen === file.seen && seen !== file.read;
  if (!isDue && seen === file.seen) return;
  const problem = isDue
    ? await reload(name, file).catch((error: unknown) => errorLines(error)[0])
    : file.problem;
  if (useFollowing.getState().files.get(name) === file)
    follow(name, { ...file, seen, read: isDue ? seen : file.read, problem });
}

export function keepFollowing(): void {
  useDocument.subscribe(({ generation }, before) => {
    if (generation !== before.generation) useFollowing.setState({ files: new Map() });
  });
  async function round(): Promise<void> {
    const { files, paused } = useFollowing.getState();
    if (!paused && useView.getState().workspace === 'measure')
      for (const { name } of currentDesign().measurements ?? []) {
        const file = files.get(name);
        if (file) await look(name, file).catch(console.warn);
      }
    setTimeout(round, LOOK_EVERY_MS);
  }
  void round();
}
