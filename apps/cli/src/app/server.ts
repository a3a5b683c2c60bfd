/** Serves the app's own files, and those named on the command line, to this machine alone. It writes nothing. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

const LOOPBACK = '127.0.0.1';

export interface LaunchFile {
  readonly name: string;
  /** The file as it is now, with a tag that changes when it does. */
  readonly latest: () => { readonly bytes: Uint8Array; readonly tag: string };
}

/** Written by the app's build: the headers of every response, and each file's content type by its URL path. */
interface Manifest {
  readonly headers: Record<string, string>;
  readonly files: Record<string, string>;
}

interface Resource {
  readonly type: string;
  readonly body: Uint8Array | string;
  readonly tag?: string;
}

export interface Site {
  readonly listener: RequestListener;
  /** What follows the address, to open the launch files. */
  readonly fragment: string;
}

/** A request can only name an entry of this table and never a path on the disk. */
export function siteOf(root: string, launched: readonly LaunchFile[]): Site {
  const { headers, files }: Manifest = JSON.parse(readFileSync(join(root, 'served.json'), 'utf8'));
  const resources = new Map<string, Resource>(
    Object.entries(files).map(([path, type]) => [path, { type, body: readFileSync(join(root, path)) }]),
  );
  resources.set('/', resources.get('/index.html')!);

  // Other users of this machine can reach the port, so the user's files are behind a key that only they were shown.
  const key = randomUUID();
  resources.set(`/open/${key}`, {
    type: 'application/json',
    body: JSON.stringify(launched.map(({ name }) => name)),
  });
  const launchFiles = new Map(launched.map((file, i) => [`/open/${key}/${i}`, file]));
  const resourceAt = (path: string): Resource | undefined => {
    const file = launchFiles.get(path)?.latest();
    return file ? { type: 'application/octet-stream', body: file.bytes, tag: file.tag } : resources.get(path);
  };

  const listener: RequestListener = ({ method, url = '', headers: { host = '' } }, response) => {
    const send = (status: number, { type, body, tag }: Resource): void =>
      void response
        .writeHead(status, { ...headers, 'Content-Type': type, ...(tag && { ETag: `"${tag}"` }) })
        .end(body);
    const refuse = (status: number, body: string): void => send(status, { type: 'text/plain', body });
    const resource = resourceAt(url.split('?', 1)[0]);
    // A web page can point a name of its own at this address, but cannot change the name that the browser sends.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host))
      refuse(403, 'Use the address that castellan printed.');
    else if (method !== 'GET' && method !== 'HEAD') refuse(405, 'Only GET and HEAD are served.');
    else if (resource) send(200, resource);
    else refuse(404, 'Not found.');
  };
  return { listener, fragment: launched.length > 0 ? `#open=${key}` : '' };
}

/** Listens on the first of `ports` that is free. Port 0 is any free one. */
export async function serve(
  { listener, fragment }: Site,
  [port, ...others]: readonly number[],
): Promise<{ server: Server; url: string }> {
  const server = createServer(listener).listen(port, LOOPBACK);
  try {
    await once(server, 'listening');
  } catch (error) {
    if (others.length === 0) throw error;
    return serve({ listener, fragment }, others);
  }
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${fragment}` };
}
