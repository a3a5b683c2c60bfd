import { useRef, useState, type ReactElement } from 'react';
import { CODE_PAGES, decodeText } from '@castellan/io';
import {
  closeQuestion,
  QUESTIONS,
  useFileQuestion,
  type FileQuestion,
  type Topic,
} from '../state/fileQuestions';
import { Button } from '../ui/buttons';
import { Dialog } from '../ui/Dialog';
import { Hint, Notes, SelectRow } from '../ui/form';
import { errorLines } from '../ui/problems';

const SHOWN_LINES = 8;
const SHOWN_WIDTH = 200;
/** The lines that are shown are looked for this far into the text. */
const HEAD = 100_000;
const USUAL_COLUMNS = 'Freq(GHz),S11(dB),S11(deg),S21(dB),S21(deg)';

const LABELS: Record<Topic, string> = {
  encoding: 'Encoding',
  sheet: 'Sheet',
  columns: 'Columns',
  sweep: 'Sweep',
};
const HINTS: Record<Topic, string> = {
  encoding: 'Choose the one in which the text above reads rightly.',
  sheet: 'Several sheets hold data. The design keeps the one that you choose.',
  columns: 'Give each column a heading with its unit (dB, mag, deg, re or im), or a hyphen to leave it out.',
  sweep: 'The design keeps the sweep that you choose. Import the file again for another.',
};

const linesOf = (text: string): string[] => text.slice(0, HEAD).split(/\r\n?|\n/);

/** The lines round the first row of numbers, or for an encoding those that it changes. */
function previewOf({ topic, text, bytes }: FileQuestion, value: string): string[] {
  if (topic === 'columns') {
    const lines = linesOf(text);
    return lines.slice(Math.max(lines.findIndex((line) => /^[\s"]*[-+.\d]/.test(line)) - SHOWN_LINES / 2, 0));
  }
  if (topic !== 'encoding') return [];
  try {
    return (
      decodeText(bytes!, { encoding: value })
        .slice(0, HEAD)
        .match(/.{0,40}\P{ASCII}.{0,40}/gu) ?? []
    );
  } catch (error) {
    return errorLines(error);
  }
}

function optionsOf({ topic, choices }: FileQuestion): [string, string][] {
  return choices.map((choice, i) => {
    if (topic === 'sweep') return [String(i + 1), choice];
    return [
      choice,
      topic === 'encoding' ? `${CODE_PAGES[choice as keyof typeof CODE_PAGES]} (${choice})` : choice,
    ];
  });
}

function Question({ question }: { question: FileQuestion }): ReactElement {
  const { name, topic } = question;
  const options = optionsOf(question);
  const [value, setValue] = useState(options[0]?.[0] ?? USUAL_COLUMNS);
  const [problems, setProblems] = useState<string[]>([]);
  // A second click while the file is being read would import it twice.
  const isBusy = useRef(false);
  async function submit(): Promise<void> {
    if (isBusy.current) return;
    isBusy.current = true;
    await question.answer(value).catch((error: unknown) => setProblems(errorLines(error)));
    isBusy.current = false;
  }
  const preview = previewOf(question, value).slice(0, SHOWN_LINES);
  return (
    <Dialog
      title={QUESTIONS[topic]}
      onClose={closeQuestion}
      actions={
        <Button primary onClick={submit}>
          {topic === 'encoding' ? 'Open' : 'Import'}
        </Button>
      }
    >
      <strong>{name}</strong>
      {preview.length > 0 && (
        <pre tabIndex={0}>{preview.map((line) => line.slice(0, SHOWN_WIDTH)).join('\n')}</pre>
      )}
      {topic === 'columns' ? (
        <span className="field">
          <input
            aria-label={LABELS[topic]}
            spellCheck={false}
            value={value}
            onChange={({ target }) => setValue(target.value)}
          />
        </span>
      ) : (
        <SelectRow label={LABELS[topic]} value={value} options={options} onChange={setValue} />
      )}
      <Hint>{HINTS[topic]}</Hint>
      <Notes tone="bad" lines={problems} />
    </Dialog>
  );
}

/** Asks what a file does not say of itself. Each question starts afresh. */
export function FileQuestionDialog(): ReactElement | undefined {
  const { question } = useFileQuestion();
  return question && <Question key={question.topic} question={question} />;
}
