/** What the window has to tell or ask the user. */
import type { Design } from '@castellan/core';
import { create } from 'zustand';
import type { Tone } from '../ui/form';
import { currentDesign, useDocument } from './document';

export interface Notice {
  readonly tone: Tone;
  readonly title: string;
  readonly lines: readonly string[];
  readonly remedy?: { readonly label: string; readonly run: () => void };
  /** The design that it holds for, if it holds for only one. */
  readonly design?: Design;
  /** For a failure, the count of the user's actions by then. */
  readonly failedAt?: number;
}

export type UnsavedAnswer = 'save' | 'discard' | 'cancel';

interface MessageState {
  readonly notices: readonly Notice[];
  /** A passing word in the status bar. */
  readonly status?: string;
  /** Set while the user is being asked about unsaved work. */
  readonly answerUnsaved?: (answer: UnsavedAnswer) => void;
}

const MOST_NOTICES = 3;
const STATUS_MS = 8000;

export const useMessages = create<MessageState>(() => ({ notices: [] }));

export function post(notice: Notice): void {
  useMessages.setState(({ notices }) => ({
    notices: [...notices.filter(({ title }) => title !== notice.title), notice].slice(-MOST_NOTICES),
  }));
}

const drop = (test: (notice: Notice) => boolean): void => {
  const { notices } = useMessages.getState();
  if (notices.some(test)) useMessages.setState({ notices: notices.filter((notice) => !test(notice)) });
};

export const withdraw = (title: string): void => drop((notice) => notice.title === title);

/** The number of times that the user has done something, so that a failure is not cleared by its own action. */
let actions = 0;

export const countAction = (): void => void actions++;

/** A `bad` one reports a failure, and goes when something that the user does later succeeds. */
export function notify(
  tone: Tone,
  title: string,
  lines: readonly string[] = [],
  remedy?: Notice['remedy'],
): void {
  post({ tone, title, lines, remedy, failedAt: tone === 'bad' ? actions : undefined });
}

/** Tells what a job found out about the present design. It is marked stale while the design is another. */
export function notifyOfDesign(tone: Tone, title: string, lines: readonly string[]): void {
  post({ tone, title, lines, design: currentDesign() });
}

export const clearFailures = (): void => drop(({ failedAt = Infinity }) => failedAt < actions);

useDocument.subscribe(({ design, annotations }, before) => {
  if (design !== before.design || annotations !== before.annotations) clearFailures();
});

/** One notice, or all. */
export const dismiss = (notice?: Notice): void => drop((other) => !notice || other === notice);

let statusTimer: ReturnType<typeof setTimeout> | undefined;

export function announce(status: string): void {
  clearTimeout(statusTimer);
  useMessages.setState({ status });
  statusTimer = setTimeout(() => useMessages.setState({ status: undefined }), STATUS_MS);
}

export function askAboutUnsaved(): Promise<UnsavedAnswer> {
  useMessages.getState().answerUnsaved?.('cancel');
  return new Promise((resolve) =>
    useMessages.setState({
      answerUnsaved(answer) {
        useMessages.setState({ answerUnsaved: undefined });
        resolve(answer);
      },
    }),
  );
}
