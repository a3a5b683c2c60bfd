import { fileStem, serializeDesign } from '@castellan/io';
import { host } from '../host';
import { errorLines } from '../ui/problems';
import { isDirty, useDocument, type DocumentState } from './document';
import { announce, askAboutUnsaved, clearFailures, notify, post, withdraw } from './messages';

/** Only a save answers this failure, so no other success clears it. */
const NOT_SAVED = 'The design was not saved';

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** What the design's files are called, without an extension. */
export function designStem(): string {
  const { file, design } = useDocument.getState();
  return file ? file.name.replace(/\.[^.]*$/, '') : fileStem(design.name ?? '');
}

/** Takes in what is being typed, as leaving the field would. */
export function commitTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLElement) || field.dataset.draft === undefined) return;
  field.blur();
  field.focus();
}

/** Whether the design was saved. */
export async function save(purpose: 'save' | 'save-as'): Promise<boolean> {
  commitTyping();
  const { design, annotations, file, source, generation } = useDocument.getState();
  try {
    const bytes = encode(serializeDesign({ ...design, ...annotations }, source));
    const saved = await host.save({ name: `${designStem()}.json`, ...file, bytes, purpose });
    if (!saved) return false;
    // The user may have gone on editing, or opened another design, while the file was written.
    if (useDocument.getState().generation === generation)
      useDocument.setState({ saved: design, savedAnnotations: annotations, file: saved });
    withdraw(NOT_SAVED);
    clearFailures();
    announce(`Saved ${saved.name}`);
    return true;
  } catch (error) {
    post({ tone: 'bad', title: NOT_SAVED, lines: errorLines(error) });
    return false;
  }
}

/** Whether the file was written. */
export async function exportFile(
  name: string,
  content: string | Uint8Array | Promise<string | Uint8Array>,
): Promise<boolean> {
  try {
    const ready = await content;
    const saved = await host.save({
      name,
      bytes: typeof ready === 'string' ? encode(ready) : ready,
      purpose: 'export',
    });
    if (!saved) return false;
    clearFailures();
    announce(`Exported ${saved.name}`);
    return true;
  } catch (error) {
    notify('bad', `${name} was not written`, errorLines(error));
    return false;
  }
}

/** Asks about unsaved work, if there is any. Returns whether the design may now be replaced. */
export async function mayReplaceDesign(
  losesWork: (state: DocumentState) => boolean = isDirty,
): Promise<boolean> {
  commitTyping();
  if (!losesWork(useDocument.getState())) return true;
  const answer = await askAboutUnsaved();
  return answer === 'save' ? save('save') : answer === 'discard';
}
