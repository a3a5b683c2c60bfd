/**
 * Keeps a copy of the open design in the browser's storage, to come back to after a reload or a crash. Each
 * window holds a lock on its own copy, so a copy whose lock is free belongs to a window that has gone.
 */
import { checkDesign, type Design, type SavedView } from '@castellan/core';
import { createStore, delMany, get, getMany, keys, setMany } from 'idb-keyval';
import { create } from 'zustand';
import type { FileRef } from '../../shared/host';
import { isDirty, load, useDocument, type DocumentState } from './document';
import { dismiss, notify, withdraw } from './messages';
import { mayReplaceDesign } from './saving';
import { setView } from './view';

interface Copy {
  readonly design: Design;
  readonly file?: FileRef;
  readonly unsaved: boolean;
  readonly time: number;
}

/** Megabytes that seldom change, kept apart so that an edit writes little. */
interface Bulk {
  readonly measurements?: Design['measurements'];
  readonly memories?: SavedView['memories'];
  readonly source?: string;
}

/** Unsaved work that a window left behind. */
export interface Draft {
  readonly id: string;
  readonly name: string;
  readonly time: number;
}

/** Those that this window has not taken up, newest first. */
export const useDrafts = create<{ readonly drafts: readonly Draft[] }>(() => ({ drafts: [] }));

const SESSION_KEY = 'recovery';
const BULK = '/bulk';
/** After a reload, the old page may take a moment to let go of its lock. */
const LOCK_WAIT_MS = 1000;
const MORE_DRAFTS = 'Another window left unsaved work';

const storage = createStore('castellan-recovery', 'copies');
let ownId: string | undefined;

/** Whether the lock was won. It is held for as long as the page lives. */
function claim(id: string, options: LockOptions = { ifAvailable: true }): Promise<boolean> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<void> | undefined => {
      resolve(lock !== null);
      return lock ? new Promise(() => {}) : undefined;
    };
    navigator.locks.request(id, options, hold).catch(() => resolve(false));
  });
}

const remove = (id: string): Promise<void> => delMany([id, id + BULK], storage);

/** Also clears away the copies that windows left with nothing unsaved. */
async function findDrafts(): Promise<Draft[]> {
  const held = new Set((await navigator.locks.query()).held?.map(({ name }) => name));
  const ids = (await keys<string>(storage)).filter((id) => !id.endsWith(BULK) && !held.has(id));
  const left = (await getMany<Copy>(ids, storage)).map((copy, i) => ({ time: 0, ...copy, id: ids[i] }));
  await Promise.all(left.filter(({ unsaved }) => !unsaved).map(({ id }) => remove(id)));
  return left
    .filter(({ unsaved }) => unsaved)
    .map(({ id, time, file, design }) => ({ id, time, name: file?.name ?? (design?.name || 'Untitled') }))
    .sort((a, b) => b.time - a.time);
}

/** This window's own copy after a reload, or else the newest draft. */
async function claimCopy(): Promise<string | undefined> {
  const previous = sessionStorage.getItem(SESSION_KEY);
  if (previous && (await claim(previous, { signal: AbortSignal.timeout(LOCK_WAIT_MS) }))) return previous;
  for (const { id } of await findDrafts()) if (await claim(id)) return id;
  return undefined;
}

async function restore(id: string): Promise<boolean> {
  const copy = await get<Copy>(id, storage);
  if (!copy) return false;
  const { measurements, memories, source }: Bulk = (await get(id + BULK, storage)) ?? {};
  const design = {
    ...copy.design,
    ...(measurements && { measurements }),
    ...(memories && { view: { ...copy.design.view, memories } }),
  };
  if (checkDesign(design).length > 0) return false;
  load(design, { file: copy.file, source, unsaved: copy.unsaved });
  if (copy.unsaved)
    notify('good', 'Unsaved work was recovered', [
      `It was last changed at ${new Date(copy.time).toLocaleString()}.`,
    ]);
  return true;
}

function warnOfNoRecovery(error: unknown): void {
  notify('warning', 'Work cannot be recovered after a crash, so save often', [String(error)]);
}

/** What this window's copy last had written of it. */
let written: Bulk | undefined;

async function write(state: DocumentState): Promise<void> {
  if (!ownId) return;
  const { measurements, ...settled } = state.settled;
  const { specification, view } = state.annotations;
  const design = { ...settled, specification, view: view && { ...view, memories: undefined } };
  const copy: Copy = { design, file: state.file, unsaved: isDirty(state), time: Date.now() };
  const bulk: Bulk = { measurements, memories: view?.memories, source: state.source };
  const entries: [string, unknown][] = [[ownId, copy]];
  if (!written || (Object.keys(bulk) as (keyof Bulk)[]).some((key) => written![key] !== bulk[key]))
    entries.push([ownId + BULK, bulk]);
  written = bulk;
  try {
    await setMany(entries, storage);
  } catch (error) {
    written = undefined;
    throw error;
  }
}

function keepCopies(): void {
  useDocument.subscribe((state, before) => {
    if (
      (['settled', 'saved', 'annotations', 'savedAnnotations'] as const).some(
        (key) => state[key] !== before[key],
      )
    )
      write(state).catch(warnOfNoRecovery);
  });
}

/** Lists the drafts, and offers the newest. */
async function offerDrafts(): Promise<void> {
  const drafts = await findDrafts();
  useDrafts.setState({ drafts });
  if (drafts.length === 0) return withdraw(MORE_DRAFTS);
  const [newest] = drafts;
  const more =
    drafts.length > 1 ? `Start lists all ${drafts.length} drafts.` : 'It is also listed under Start.';
  notify(
    'warning',
    MORE_DRAFTS,
    [`${newest.name}, last changed at ${new Date(newest.time).toLocaleString()}. ${more}`],
    {
      label: 'Open the draft',
      run: () => void openDraft(newest),
    },
  );
}

/** Works on a draft under its lock, unless another window has taken it up meanwhile. */
async function withDraft({ id, name }: Draft, work: () => Promise<unknown>): Promise<void> {
  await navigator.locks.request(id, { ifAvailable: true }, async (lock) =>
    lock ? work() : notify('warning', `${name} is open in another window`),
  );
  await offerDrafts();
}

export async function openDraft(draft: Draft): Promise<void> {
  if (!(await mayReplaceDesign())) return;
  dismiss();
  await withDraft(draft, async () => {
    if (!(await restore(draft.id))) return notify('bad', `${draft.name} could not be recovered`);
    setView({ workspace: 'structure' });
    // The old copy goes only once this window's is safe.
    await write(useDocument.getState());
    await remove(draft.id);
  });
}

export const discardDraft = (draft: Draft): Promise<void> => withDraft(draft, () => remove(draft.id));

/** Loads the design to come back to, if there is one, and says whether there was. */
export async function startRecovery(): Promise<boolean> {
  try {
    const found = await claimCopy();
    const restored = found !== undefined && (await restore(found).catch(() => false));
    ownId = found ?? crypto.randomUUID();
    if (!found) await claim(ownId);
    sessionStorage.setItem(SESSION_KEY, ownId);
    keepCopies();
    await offerDrafts();
    return restored;
  } catch (error) {
    warnOfNoRecovery(error);
    return false;
  }
}

/** For a window that closes on the user's word. */
export async function forgetRecovery(): Promise<void> {
  const id = ownId;
  ownId = undefined;
  if (id) await remove(id);
}
