import { use, type ReactNode } from 'react';
import { doubtsOf, fromSI } from '@castellan/core';
import type { ComparedRow } from '@castellan/synthesis';
import { Verdict } from '../../response/Verdict';
import { Group, Hint, Notes, Table } from '../../ui/form';
import { fixed, frequencyDigits, signed, significant } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { errorLines } from '../../ui/problems';
import { useComparison } from './comparison';

export function ComparedFigures(): ReactNode {
  const { value, error } = useComparison();
  const units = use(UnitsContext);
  if (error)
    return (
      <Group title="Comparison">
        <Notes tone="bad" lines={errorLines(error)} />
      </Group>
    );
  if (!value) return null;
  const row = ({ label, quantity, simulated, measured, difference }: ComparedRow): string[] => {
    const inHertz = quantity === 'frequency';
    const [scale, unit] = quantity === 'time' ? [1e9, 'ns'] : [1, 'dB'];
    const text = (figure?: number): string =>
      figure === undefined ? '–' : inHertz ? frequencyDigits(figure, units) : fixed(scale * figure, 2);
    const change =
      difference === undefined
        ? '–'
        : signed(inHertz ? significant(fromSI(difference, 'frequency', units), 3) : text(difference));
    return [`${label}, ${inHertz ? units.frequency : unit}`, text(simulated), text(measured), change];
  };
  const verdicts = value.masks.map((mask, i) => mask && <Verdict key={i} verdict={mask.verdict} />);
  const doubts = value.masks[1] ? doubtsOf(value.masks[1]) : [];
  const rows = (value.groups ?? []).flatMap(({ title, rows: figures }) => [[title], ...figures.map(row)]);
  return (
    <Group title="Comparison">
      <Table
        label="Compared figures"
        head={['', 'Simulated', 'Measured', 'Difference']}
        rows={[...(verdicts[0] ? [['Mask', ...verdicts, '']] : []), ...rows]}
      />
      {[...doubts.map((doubt) => `The measurement is undecided: ${doubt}.`), ...value.notes].map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </Group>
  );
}
