import { use, useState, type ReactElement } from 'react';
import { formatCount, type Measurement, type SavedMeasurement } from '@castellan/core';
import type { ReadingProblem } from '@castellan/io';
import { Combine, Eye, EyeOff, Trash2 } from 'lucide-react';
import { withValue } from '../../editor/withValue';
import { usePortCount } from '../../response/shown';
import { useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { ask } from '../../state/fileQuestions';
import { notify } from '../../state/messages';
import { Button, IconButton } from '../../ui/buttons';
import { Actions, Check, Hint, Notes, optionsOf, SelectRow } from '../../ui/form';
import { bandText } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { errorLines, problemText } from '../../ui/problems';
import { workers } from '../../work/pool';
import type { Combination } from '../../work/tasks/measuring';
import { isPartial, Joiner } from './Joiner';
import { addAsChosen, addMeasurement, useMeasurements, type Placed } from './measurements';
import { PortRows } from './PortRows';
import { Reloader } from './Reloader';
import { useSubject } from './subject';

const MOST_SWEPT_POINTS = 2001;
const COMBINATIONS: Record<Combination, string> = {
  input: 'De-embed at port 1',
  output: 'De-embed at port 2',
  cascade: 'Cascade after port 2',
};

function Combiner({ subject, others }: { subject: Placed; others: readonly Placed[] }): ReactElement {
  const [how, setHow] = useState<Combination>('input');
  const [name, setName] = useState('');
  const other = others.find((entry) => entry.name === name) ?? others[0];
  async function run(): Promise<void> {
    try {
      const text = await workers.run('combine', [
        subject.network!,
        other.network!,
        how,
        `${subject.name}. ${COMBINATIONS[how]}: ${other.name}`,
      ]);
      await addMeasurement(
        `${subject.name.replace(/\.[^.]*$/, '')}-${how === 'cascade' ? 'cascaded' : 'de-embedded'}.s2p`,
        text,
      );
    } catch (error) {
      notify('bad', 'The files were not combined', errorLines(error));
    }
  }
  return (
    <details>
      <summary>De-embed or cascade</summary>
      <SelectRow label="Operation" value={how} options={optionsOf(COMBINATIONS)} onChange={setHow} />
      <SelectRow
        label="Other network"
        value={other.name}
        options={others.map((entry) => [entry.name, entry.name])}
        onChange={setName}
      />
      <Actions>
        <Button icon={Combine} onClick={run}>
          Add the result
        </Button>
      </Actions>
    </details>
  );
}

/** The ways out of a file's warnings. Each reads the file again, in its place. */
function Corrections({
  saved: { name, content },
  whole,
}: {
  saved: SavedMeasurement;
  whole: Measurement;
}): ReactElement | null {
  const { claims, warnings } = whole;
  const hasDoubtfulColumns = warnings.some(({ remedy }: ReadingProblem) => remedy === 'columns');
  const open = async (choices: object): Promise<void> =>
    void (await addAsChosen({ name, content, ...choices }, name));
  const refuse = (error: unknown): void => notify('bad', `${name} was not read again`, errorLines(error));
  if (!claims && !hasDoubtfulColumns) return null;
  return (
    <Actions>
      {claims && (
        <Button onClick={() => open({ parameter: claims }).catch(refuse)}>Read it as {claims}</Button>
      )}
      {hasDoubtfulColumns && (
        <Button onClick={() => ask({ name, text: content, open }, 'columns')}>Name the columns…</Button>
      )}
    </Actions>
  );
}

function Planes({
  index,
  saved,
  whole,
}: {
  index: number;
  saved: SavedMeasurement;
  whole: Measurement;
}): ReactElement {
  const units = use(UnitsContext);
  const { frequencies } = whole;
  const span = { start: frequencies.find((hertz) => hertz > 0) ?? 0, stop: frequencies.at(-1)! };
  return (
    <>
      <Hint>
        {whole.format}, {whole.ports}-port, {formatCount(frequencies.length)} points, {bandText(span, units)}.{' '}
        <Button
          className="link"
          onClick={() =>
            act((design) => ({
              ...design,
              sweep: { ...span, points: Math.min(frequencies.length, MOST_SWEPT_POINTS) },
            }))
          }
        >
          Sweep this band
        </Button>
      </Hint>
      <Notes tone="warning" lines={whole.warnings.map(problemText)} />
      <Corrections saved={saved} whole={whole} />
      <PortRows index={index} saved={saved} filePorts={whole.ports} />
    </>
  );
}

export function MeasurementList(): ReactElement {
  const saved = useDocument(({ design }) => design.measurements) ?? [];
  const { placed, chosen, hidden, together } = useMeasurements();
  const [ports, subject] = [usePortCount(), useSubject()];
  const entry = placed[chosen]?.name === saved[chosen]?.name ? placed[chosen] : undefined;
  const others = placed.filter((other) => other !== entry && other.network);
  return (
    <>
      {saved.map(({ name }, i) => {
        const shown = !hidden.includes(name);
        return (
          <div key={i} className="grid-row measurement" aria-current={i === chosen}>
            <button
              type="button"
              className="recent"
              title={name}
              onClick={() => useMeasurements.setState({ chosen: i })}
            >
              <b>{i + 1}</b>
              <span>{name}</span>
            </button>
            <IconButton
              icon={shown ? Eye : EyeOff}
              label={`${shown ? 'Hide' : 'Show'} measurement ${i + 1}`}
              onClick={() =>
                useMeasurements.setState({
                  hidden: shown ? [...hidden, name] : hidden.filter((other) => other !== name),
                })
              }
            />
            <IconButton
              icon={Trash2}
              label={`Remove measurement ${i + 1}`}
              onClick={() => act((design) => withValue(design, ['measurements', i], undefined))}
            />
          </div>
        );
      })}
      {saved.length > 0 && !entry && <Hint>Reading…</Hint>}
      {entry?.problems && <Notes tone="bad" lines={entry.problems} />}
      {entry?.whole && <Planes index={chosen} saved={saved[chosen]} whole={entry.whole} />}
      {entry && <Reloader name={entry.name} />}
      {entry && isPartial(entry) && others.some(isPartial) && (
        <Joiner subject={entry} others={others.filter(isPartial)} />
      )}
      {entry?.network && others.length > 0 && ports <= 2 && <Combiner subject={entry} others={others} />}
      {others.length > 0 && ports > 2 && (
        <Check
          label="Compare and fit all that are shown together"
          checked={together}
          onChange={(on) => useMeasurements.setState({ together: on })}
        />
      )}
      {subject !== placed[chosen] && <Notes tone="bad" lines={subject?.problems ?? []} />}
      <Notes tone="warning" lines={subject?.disagreements ?? []} />
    </>
  );
}
