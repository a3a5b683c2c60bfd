/** The only place that touches raw IPC: every request has its sender and its payload checked here. */
import { isAbsolute } from 'node:path';
import { ipcMain, type BrowserWindow } from 'electron';
import * as z from 'zod/mini';
import type { Notices, Payload, Reply, Requests } from '../shared/channels';
import { isAppUrl } from './protocol';

const path = z.string().check(z.refine(isAbsolute));

const PAYLOADS: { [C in keyof Requests]: z.ZodMiniType<Payload<C>> } = {
  'choose-files': z.enum(['design', 'measurement']),
  'read-dropped': path,
  'stamp-of': path,
  'read-again': path,
  save: z.object({
    name: z.string(),
    location: z.optional(z.string()),
    bytes: z.instanceof(Uint8Array),
    purpose: z.enum(['save', 'save-as', 'export']),
  }),
  'recent-files': z.null(),
  'read-recent': path,
  'add-recent': path,
  'window-state': z.object({
    title: z.string(),
    dirty: z.boolean(),
    theme: z.enum(['system', 'light', 'dark']),
  }),
  'listening-for-files': z.null(),
  'answer-closing': z.boolean(),
};

export type Handlers = { [C in keyof Requests]: (payload: Payload<C>) => Reply<C> | Promise<Reply<C>> };

export function handleRequests(window: BrowserWindow, handlers: Handlers): void {
  function handle<C extends keyof Requests>(channel: C): void {
    ipcMain.handle(channel, ({ senderFrame }, payload) => {
      // Checked before any await, after which the frame may be gone.
      if (!senderFrame || senderFrame !== window.webContents.mainFrame || !isAppUrl(senderFrame.url))
        throw new Error(`Refused "${channel}" from outside the app's page.`);
      const parsed = z.safeParse(PAYLOADS[channel], payload);
      if (!parsed.success) throw new Error(`Refused a malformed "${channel}" request.`);
      return handlers[channel](parsed.data);
    });
  }
  (Object.keys(PAYLOADS) as (keyof Requests)[]).forEach(handle);
}

export function notify<C extends keyof Notices>(window: BrowserWindow, channel: C, notice: Notices[C]): void {
  if (!window.isDestroyed()) window.webContents.send(channel, notice);
}
