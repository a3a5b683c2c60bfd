/** Asking the user what a file does not say: its encoding, its sheet, its columns or which of its sweeps to take. */
import { remedyOf } from '@castellan/io';
import { create } from 'zustand';
import { errorLines } from '../ui/problems';
import { notify, withdraw } from './messages';

export const QUESTIONS = {
  encoding: 'Choose the encoding',
  sheet: 'Choose a sheet',
  columns: 'Name the columns',
  sweep: 'Choose a sweep',
} as const;

export type Topic = keyof typeof QUESTIONS;
export type Answers = Readonly<Partial<Record<Topic, string>>>;

export interface FileQuestion extends Pick<Attempt, 'name' | 'text' | 'bytes'> {
  readonly topic: Topic;
  readonly choices: readonly string[];
  /** Tries the file again. It goes on to any further question, and rejects if this answer will not do. */
  answer(value: string): Promise<void>;
}

/** A file, and how to open it. `text` is what the user is shown of it, which `open` may fill in. */
export interface Attempt {
  readonly name: string;
  readonly bytes?: Uint8Array;
  text: string;
  open(answers: Answers): Promise<unknown>;
}

export const refusalTitle = (name: string): string => `${name} was not opened`;

export const useFileQuestion = create<{ readonly question?: FileQuestion }>(() => ({}));

export const closeQuestion = (): void => useFileQuestion.setState({ question: undefined });

/** Naming the columns can also get round a damaged one. */
function topicOf(error: unknown): Topic | undefined {
  const remedy = remedyOf(error)?.remedy;
  return remedy === 'repair' ? 'columns' : remedy === 'parameter' ? undefined : remedy;
}

export function ask(
  attempt: Attempt,
  topic: Topic,
  choices: readonly string[] = [],
  earlier: Answers = {},
): void {
  async function answer(value: string): Promise<void> {
    const answers = { ...earlier, [topic]: value };
    try {
      await attempt.open(answers);
      withdraw(refusalTitle(attempt.name));
      closeQuestion();
    } catch (error) {
      const next = topicOf(error);
      if (!next || next in answers) throw error;
      ask(attempt, next, remedyOf(error)?.choices, answers);
    }
  }
  const { name, text, bytes } = attempt;
  useFileQuestion.setState({ question: { name, text, bytes, topic, choices, answer } });
}

/** Tells why a file was not opened, with a button for any question that could settle it. */
export function refuse(attempt: Attempt, error: unknown, plainLines = errorLines(error)): void {
  const topic = topicOf(error);
  const remedy = topic && {
    label: `${QUESTIONS[topic]}…`,
    run: () => ask(attempt, topic, remedyOf(error)?.choices),
  };
  notify('bad', refusalTitle(attempt.name), topic ? errorLines(error) : plainLines, remedy);
}
