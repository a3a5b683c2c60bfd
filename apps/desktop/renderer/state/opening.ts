/** Files coming in, by whatever way. What a file is follows from its content. */
import type { Design } from '@castellan/core';
import { decodeLeniently, decodeText, isWorkbook, parseDesign, parseSpecification } from '@castellan/io';
import type { FileRef, OpenedFile, OpenPurpose } from '../../shared/host';
import { host } from '../host';
import { follow } from '../panels/measure/following';
import { addAsChosen, addMeasurement } from '../panels/measure/measurements';
import { setSpecification } from '../panels/specify/specification';
import { isSpecification, type Example, type MeasurementExample } from '../panels/start/examples';
import { errorLines } from '../ui/problems';
import { workers } from '../work/pool';
import { load } from './document';
import { closeQuestion, refusalTitle, refuse, type Answers, type Attempt } from './fileQuestions';
import { announce, dismiss, notify } from './messages';
import { mayReplaceDesign } from './saving';
import { setView, useView } from './view';

interface TextFile extends FileRef {
  readonly bytes: Uint8Array;
  /** Good enough to tell what the file is, even where its encoding is in doubt. A workbook has none. */
  readonly text: string;
}

const isDocument = ({ name, text }: TextFile): boolean =>
  /^\s*\{/.test(text) || /\.(json|castellan)$/i.test(name);

/** Whether it was opened. A damaged file is found out before the user is asked to give up the open design. */
async function openDocument({ name, location, bytes }: TextFile, { encoding }: Answers): Promise<boolean> {
  const text = decodeText(bytes, { encoding });
  if (isSpecification(text)) {
    setSpecification(parseSpecification(text));
    setView({ workspace: 'specify' });
    await host.addRecent({ name, location, bytes });
    return true;
  }
  const design = parseDesign(text);
  closeQuestion();
  if (!(await mayReplaceDesign())) return false;
  await host.addRecent({ name, location, bytes });
  load(design, { file: { name, location }, source: text });
  if (['start', 'specify'].includes(useView.getState().workspace)) setView({ workspace: 'structure' });
  announce(`Opened ${name}`);
  return true;
}

async function openMeasurement(file: TextFile, replaced?: string): Promise<void> {
  const { name, location } = file;
  const attempt: Attempt = {
    ...file,
    async open({ encoding, sheet, columns, sweep }) {
      const textOf = async (bytes: Uint8Array): Promise<string> =>
        isWorkbook(bytes) ? workers.run('workbookText', [bytes, sheet]) : decodeText(bytes, { encoding });
      const chosenOf = async (bytes: Uint8Array): Promise<string> =>
        (await workers.run('chosenText', [{ name, content: await textOf(bytes), columns, sweep }])).text;
      const content = await textOf(file.bytes);
      attempt.text = content;
      const isPlain = (columns ?? sweep) === undefined;
      const added = await (isPlain
        ? addMeasurement(name, content, replaced)
        : addAsChosen({ name, content, columns, sweep }, replaced));
      if (added && location) follow(added, { location, contentOf: isPlain ? textOf : chosenOf });
    },
  };
  await attempt.open({}).catch((error: unknown) => refuse(attempt, error));
}

/** Those that could be read. The user is told of the others. */
function readableOf(files: readonly OpenedFile[]): TextFile[] {
  if (files.length > 0) dismiss();
  return files.flatMap((file): TextFile[] => {
    try {
      if ('error' in file) throw new Error(file.error);
      return [{ ...file, text: isWorkbook(file.bytes) ? '' : decodeLeniently(file.bytes).text }];
    } catch (error) {
      notify('bad', refusalTitle(file.name), errorLines(error));
      return [];
    }
  });
}

/** Opens one design, and then lays any measurements over it. */
export async function openFiles(files: readonly OpenedFile[]): Promise<void> {
  const readable = readableOf(files);
  const [document, ...others] = readable.filter(isDocument);
  for (const { name } of others) notify('warning', refusalTitle(name), ['One design is open at a time.']);
  // The measurements that came with a design were not meant for the one that is open if it fails.
  async function open(answers: Answers): Promise<void> {
    if (document && !(await openDocument(document, answers))) return;
    for (const file of readable) if (!isDocument(file)) await openMeasurement(file);
  }
  await open({}).catch((error: Error) => refuse({ ...document, open }, error, error.message.split('\n')));
}

export const chooseAndOpen = async (purpose: OpenPurpose): Promise<void> =>
  openFiles(await host.chooseFiles(purpose));

/** Puts a file of the user's choice in place of a measurement, and follows it if the host can. */
export async function chooseAndReload(replaced: string): Promise<void> {
  const [file] = readableOf(await host.chooseFiles('measurement', { toFollow: true }));
  if (file) await openMeasurement(file, replaced);
}

/** Whether it was opened. */
export async function openExample({ content, source }: Example<Design>): Promise<boolean> {
  if (!(await mayReplaceDesign())) return false;
  dismiss();
  load(content, { source });
  return true;
}

export async function openMeasurementExample({ name, read, design }: MeasurementExample): Promise<void> {
  if (!design || (await openExample(design))) await addMeasurement(name, await read());
}
