import { useCallback, useMemo, useState, type ReactElement } from 'react';
import { formatCount } from '@castellan/core';
import {
  EXPORT_FORMATS,
  EXPORT_OPTIONS,
  fileStem,
  type ExportFormat,
  type ExportOption,
  type ExportOptions,
  type NumberFormat,
} from '@castellan/io';
import { Download } from 'lucide-react';
import { create } from 'zustand';
import { withValue } from '../../editor/withValue';
import { useDocument } from '../../state/document';
import { forSolver } from '../../state/response';
import { designStem, exportFile } from '../../state/saving';
import { setView, useView } from '../../state/view';
import { Button, Segments } from '../../ui/buttons';
import { Dialog } from '../../ui/Dialog';
import { Group, Hint, Notes, NumberRow, optionsOf, SelectRow, TextRow } from '../../ui/form';
import { inWindowTerms, sentence } from '../../ui/format';
import { errorLines } from '../../ui/problems';
import type { ArgumentsOf } from '../../work/messages';
import type { Exported, NetworkFormat } from '../../work/tasks/exporting';
import { useTask, type TaskState } from '../../work/useTask';
import { useMeasurements } from '../measure/measurements';

type Format = ExportFormat | NetworkFormat;

const NETWORK_FORMATS: Record<NetworkFormat, string> = {
  touchstone1: 'S-parameters (Touchstone 1)',
  touchstone2: 'S-parameters (Touchstone 2)',
  table: 'S-parameters (CSV)',
};
const NUMBER_FORMATS: Record<NumberFormat, string> = {
  RI: 'Real and imaginary',
  MA: 'Magnitude and angle',
  DB: 'dB and angle',
};
const FORMATS = [
  ...Object.entries(EXPORT_FORMATS).map(([format, { label }]) => [format as Format, label] as const),
  ...optionsOf(NETWORK_FORMATS),
];

const isNetwork = (format: Format): format is NetworkFormat => format in NETWORK_FORMATS;
const optionsFor = (format: ExportFormat): ExportOption[] =>
  EXPORT_OPTIONS.filter(({ formats }) => formats?.includes(format) ?? true);

/** Kept between openings of the dialog, as a part is usually exported in several formats. */
const useChoices = create<{ format: Format; options: ExportOptions; numbers: NumberFormat }>(() => ({
  format: 'pdf',
  options: {},
  numbers: 'RI',
}));

// One part's allowances must not pass unnoticed into another's drawing.
useDocument.subscribe(({ generation }, before) => {
  if (generation !== before.generation) useChoices.setState({ options: {} });
});

function OptionRow({
  option: { key, label, help, kind, choices = [], mayBeZero },
}: {
  option: ExportOption;
}): ReactElement {
  const value = useChoices(({ options }) => options[key]);
  const set = (next: unknown): void =>
    useChoices.setState(({ options }) => ({
      options: withValue(options, [key], next === '' ? undefined : next),
    }));
  const measure =
    kind === 'length' || kind === 'frequency'
      ? { quantity: kind, typical: 1e-4 }
      : { suffix: kind === 'ohms' ? 'Ω' : '%', step: 0.1 };
  return (
    <div title={help}>
      {kind === 'choice' ? (
        <SelectRow
          label={label}
          value={String(value ?? '')}
          options={[
            ['', 'Automatic'],
            ...choices.map((choice) => [choice, key === 'units' ? choice : sentence(choice)] as const),
          ]}
          onChange={set}
        />
      ) : kind === 'text' ? (
        <TextRow label={label} value={value as string | undefined} onChange={set} />
      ) : (
        <NumberRow
          label={label}
          {...measure}
          empty={mayBeZero ? 'none' : 'automatic'}
          value={value as number | undefined}
          onChange={set}
        />
      )}
    </div>
  );
}

function Drawing({ svg }: { svg: string }): ReactElement {
  // As an image, a drawing can run no script, whatever the design's name holds.
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = (image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })));
      return () => void setTimeout(() => URL.revokeObjectURL(url), 5000);
    },
    [svg],
  );
  const [enlarged, setEnlarged] = useState(false);
  return (
    <button
      type="button"
      className="sheet"
      aria-pressed={enlarged}
      title="Enlarge or fit"
      onClick={() => setEnlarged(!enlarged)}
    >
      <img ref={show} alt="Preview of the drawing" />
    </button>
  );
}

function Preview({ value, error, pending }: TaskState<Exported>): ReactElement {
  const [side, setSide] = useState<'drawing' | 'text'>('drawing');
  const result = error ? undefined : value;
  const { drawing, text } = result ?? {};
  return (
    <div className="preview" aria-busy={pending} data-stale={pending}>
      {drawing && text && (
        <Segments
          label="Preview"
          options={{ drawing: 'The part', text: 'The file' }}
          value={side}
          onChange={setSide}
        />
      )}
      {drawing && (side === 'drawing' || !text) ? (
        <Drawing svg={drawing} />
      ) : text ? (
        <pre tabIndex={0}>{text}</pre>
      ) : (
        <div className="empty">{pending ? 'Preparing…' : 'Nothing to export'}</div>
      )}
      <div className="remarks" tabIndex={0}>
        {error && !pending && <Notes tone="bad" lines={errorLines(error)} />}
        <Notes tone="warning" lines={result?.warnings.map(inWindowTerms) ?? []} />
        {result && <Hint>{inWindowTerms(result.report.join(' '))}</Hint>}
        {!!result?.members.length && <Hint>The archive holds {result.members.join(', ')}.</Hint>}
      </div>
    </div>
  );
}

export function ExportDialog(): ReactElement {
  const { format, options, numbers } = useChoices();
  const design = useDocument((state) => state.settled);
  const tolerance = useView((view) => view.tolerance);
  const placed = useMeasurements((state) => state.placed);
  const [source, setSource] = useState('');
  const measured = source ? placed[Number(source)] : undefined;

  const partRequest = useMemo((): ArgumentsOf<'exportPart'> | undefined => {
    if (isNetwork(format)) return undefined;
    return [
      forSolver(design),
      format,
      Object.fromEntries(optionsFor(format).map(({ key }) => [key, options[key]])),
    ];
  }, [design, format, options]);
  const networkRequest = useMemo((): ArgumentsOf<'exportNetwork'> | undefined => {
    if (!isNetwork(format)) return undefined;
    return [
      forSolver(design),
      format,
      numbers,
      tolerance,
      measured?.network && { name: measured.name, network: measured.network },
    ];
  }, [design, format, numbers, tolerance, measured]);
  const [part, network] = [useTask('exportPart', partRequest), useTask('exportNetwork', networkRequest)];
  const task = isNetwork(format) ? network : part;
  const ready = task.pending || task.error ? undefined : task.value;

  const stem = isNetwork(format) && measured ? fileStem(measured.name.replace(/\.[^.]*$/, '')) : designStem();
  const name = ready && `${stem}.${ready.extension}`;
  const close = (): void => setView({ dialog: undefined });
  const shown = isNetwork(format) ? [] : optionsFor(format);
  return (
    <Dialog
      wide
      title="Export"
      onClose={close}
      actions={
        <>
          <Hint>{ready && `${name}, ${formatCount(Math.ceil(ready.bytes.length / 1024))} KiB`}</Hint>
          {task.error && !task.pending && <Button onClick={task.retry}>Try again</Button>}
          <Button onClick={close}>Cancel</Button>
          <Button
            primary
            icon={Download}
            whyDisabled={!ready && (task.pending ? 'It is being prepared.' : 'There is nothing to export.')}
            onClick={async () => (await exportFile(name!, ready!.bytes)) && close()}
          >
            Export
          </Button>
        </>
      }
    >
      <div className="scroll options">
        <section className="group format">
          <SelectRow
            label="Format"
            value={format}
            options={FORMATS}
            onChange={(next) => useChoices.setState({ format: next })}
          />
        </section>
        {isNetwork(format) && (
          <Group title="Data">
            <SelectRow
              label="Source"
              value={source}
              options={[
                ['', 'Simulation'],
                ...placed.flatMap((entry, i) => (entry.network ? [[String(i), entry.name] as const] : [])),
              ]}
              onChange={setSource}
            />
            <SelectRow
              label="Numbers"
              value={numbers}
              options={optionsOf(NUMBER_FORMATS)}
              onChange={(next) => useChoices.setState({ numbers: next })}
            />
          </Group>
        )}
        {[...new Set(shown.map(({ group }) => group))].map((title) => (
          <Group key={title} title={title}>
            {shown.map((option) => option.group === title && <OptionRow key={option.key} option={option} />)}
          </Group>
        ))}
      </div>
      <Preview {...task} />
    </Dialog>
  );
}
