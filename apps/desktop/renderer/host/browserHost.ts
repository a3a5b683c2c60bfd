import { get, update } from 'idb-keyval';
import { FILE_TYPES, type FileRef, type Host, type OpenedFile, type OpenPurpose } from '../../shared/host';
import { RECENT_FILES, sizeRefusal } from '../../shared/limits';

/** A page cannot reopen a file by its path, so a recent file is a copy in the browser's storage. */
interface StoredCopy {
  readonly name: string;
  readonly content: Blob;
}

type SavePicker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

type OpenPicker = () => Promise<FileSystemFileHandle[]>;

/** A file that can be reached again: one picked with a handle, or one that `castellan app` serves. */
interface Source {
  readonly name: string;
  readonly stamp: () => Promise<string>;
  readonly content: () => Promise<Blob>;
}

/** By location. */
const sources = new Map<string, Source>();

const blobOf = (bytes: Uint8Array): Blob => new Blob([bytes as Uint8Array<ArrayBuffer>]);
const storedCopies = async (): Promise<StoredCopy[]> => (await get('recent').catch(() => [])) ?? [];

async function read(name: string, content: Blob): Promise<OpenedFile> {
  const error = sizeRefusal(content.size);
  if (error) return { name, error };
  try {
    return { name, bytes: new Uint8Array(await content.arrayBuffer()) };
  } catch {
    return { name, error: 'It cannot be read. It may be a folder, or have been moved.' };
  }
}

async function readAgain(location: string): Promise<OpenedFile> {
  const { name, content } = sources.get(location)!;
  try {
    return { ...(await read(name, await content())), location };
  } catch {
    return { name, error: 'It has been moved or deleted, or the command that served it has ended.' };
  }
}

function readSource(source: Source): Promise<OpenedFile> {
  const location = crypto.randomUUID();
  sources.set(location, source);
  return readAgain(location);
}

/** Only Chrome and Edge give a page a handle, by which it can read a file that has since changed. */
async function chooseToFollow(purpose: OpenPurpose): Promise<OpenedFile[]> {
  const pick = (window as { showOpenFilePicker?: OpenPicker }).showOpenFilePicker?.bind(window);
  if (!pick) return chooseFiles(purpose);
  try {
    const [handle] = await pick();
    const content = (): Promise<File> => handle.getFile();
    const stamp = (): Promise<string> =>
      content().then(({ lastModified, size }) => `${lastModified} ${size}`);
    return [await readSource({ name: handle.name, stamp, content })];
  } catch (error) {
    if ((error as Error).name === 'AbortError') return [];
    throw error;
  }
}

function servedSource(name: string, url: string): Source {
  const ask = async (method: string): Promise<Response> => {
    const response = await fetch(url, { method, cache: 'no-store' });
    if (!response.ok) throw new Error(response.statusText);
    return response;
  };
  return {
    name,
    stamp: async () => (await ask('HEAD')).headers.get('ETag') ?? '',
    content: async () => (await ask('GET')).blob(),
  };
}

function chooseFiles(purpose: OpenPurpose): Promise<OpenedFile[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = purpose === 'measurement';
  // Analysers use too many extensions to filter by: the format is recognised from the content.
  if (purpose === 'design') input.accept = FILE_TYPES.design.extensions.map((end) => `.${end}`).join();
  return new Promise((resolve) => {
    input.onchange = () =>
      resolve(Promise.all([...(input.files ?? [])].map((file) => read(file.name, file))));
    input.oncancel = () => resolve([]);
    input.click();
  });
}

function download(name: string, bytes: Uint8Array): FileRef {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blobOf(bytes));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { name };
}

async function addRecent({ name, bytes }: { name: string; bytes: Uint8Array }): Promise<void> {
  const withCopy = (copies: StoredCopy[] = []): StoredCopy[] =>
    [{ name, content: blobOf(bytes) }, ...copies.filter((copy) => copy.name !== name)].slice(0, RECENT_FILES);
  // A list that cannot be kept must not make a good save look failed.
  await update('recent', withCopy).catch(console.warn);
}

/** `castellan app FILE` puts a key in the address. It is removed, so that a reload keeps the user's edits. */
async function launchFiles(): Promise<OpenedFile[]> {
  const key = /^#open=([\w-]+)$/.exec(location.hash)?.[1];
  if (!key) return [];
  history.replaceState(null, '', location.pathname);
  try {
    const names: string[] = await (await fetch(`/open/${key}`)).json();
    return await Promise.all(names.map((name, i) => readSource(servedSource(name, `/open/${key}/${i}`))));
  } catch {
    return [{ name: 'The files from the command line', error: 'The command that served them has ended.' }];
  }
}

export function browserHost(): Host {
  const handles = new Map<string, FileSystemFileHandle>();
  const pick = (window as { showSaveFilePicker?: SavePicker }).showSaveFilePicker?.bind(window);
  let dirty = false;
  window.addEventListener('beforeunload', (event) => {
    if (dirty) event.preventDefault();
  });

  /** The browser writes to a temporary file, and swaps it in on closing. */
  async function write(handle: FileSystemFileHandle, bytes: Uint8Array): Promise<FileRef> {
    const stream = await handle.createWritable();
    await stream.write(blobOf(bytes));
    await stream.close();
    const location = crypto.randomUUID();
    handles.set(location, handle);
    return { name: handle.name, location };
  }

  return {
    nativeMenus: false,
    chooseFiles: (purpose, options) => (options?.toFollow ? chooseToFollow(purpose) : chooseFiles(purpose)),
    stampOf: (location) =>
      sources
        .get(location)!
        .stamp()
        .catch(() => ''),
    readAgain,
    readDropped: (file) => read(file.name, file),
    async save({ name, location = '', bytes, purpose }) {
      if (purpose === 'export') return download(name, bytes);
      let handle;
      try {
        handle = purpose === 'save' ? handles.get(location) : await pick?.({ suggestedName: name });
      } catch (error) {
        if ((error as Error).name === 'AbortError') return null;
        throw error;
      }
      const saved = handle ? await write(handle, bytes) : download(name, bytes);
      await addRecent({ name: saved.name, bytes });
      return saved;
    },
    recentFiles: async () => (await storedCopies()).map(({ name }) => ({ name, location: name })),
    async readRecent(name) {
      const copy = (await storedCopies()).find((stored) => stored.name === name);
      return copy ? read(name, copy.content) : { name, error: 'The browser no longer holds a copy.' };
    },
    addRecent,
    setWindowState: (state) => (dirty = state.dirty),
    onFiles(listener) {
      const deliver = (): void => void launchFiles().then((files) => files.length > 0 && listener(files));
      window.addEventListener('hashchange', deliver);
      deliver();
    },
    onCommand() {}, // The page shows its own menus.
    onClosing() {}, // The browser asks by itself, and cannot offer to save.
  };
}
