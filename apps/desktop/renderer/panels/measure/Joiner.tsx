import { useState, type ReactElement } from 'react';
import type { Measurement } from '@castellan/core';
import { measuredParameters } from '@castellan/io';
import { Combine } from 'lucide-react';
import { notify } from '../../state/messages';
import { Button } from '../../ui/buttons';
import { Actions, SelectRow } from '../../ui/form';
import { errorLines } from '../../ui/problems';
import { workers } from '../../work/pool';
import { addMeasurement, type Placed } from './measurements';

const TWO_PORT = ['S11', 'S21', 'S12', 'S22'];

/** Whether a file lacks some of a two-port's parameters, which another could supply. */
export const isPartial = ({ whole }: Placed): boolean =>
  !!whole && measuredParameters(whole).length < TWO_PORT.length;

/** The parameter that a file of one trace says it holds. */
function onlyTrace(whole: Measurement): string | undefined {
  const names = measuredParameters(whole);
  return names.length === 1 ? (whole.claims ?? names[0]) : undefined;
}

/** Puts traces that were saved apart, such as S11 and S21, into one measurement. */
export function Joiner({ subject, others }: { subject: Placed; others: readonly Placed[] }): ReactElement {
  const [otherName, setOtherName] = useState('');
  const [named, setNamed] = useState<ReadonlyMap<string, string>>(new Map());
  const other = others.find(({ name }) => name === otherName) ?? others[0];
  const parameterOf = ({ name, whole }: Placed): string | undefined =>
    onlyTrace(whole!) && (named.get(name) ?? onlyTrace(whole!));
  async function run(): Promise<void> {
    try {
      const files = [subject, other].map((file) => ({
        name: file.name,
        content: file.content,
        parameter: parameterOf(file),
      }));
      await addMeasurement(
        `${subject.name.replace(/(-joined)?(\.[^.]*)?$/, '')}-joined.ts`,
        await workers.run('joinedText', [files]),
      );
    } catch (error) {
      notify('bad', 'The files were not joined', errorLines(error));
    }
  }
  function holds(label: string, file: Placed): ReactElement | undefined {
    const value = parameterOf(file);
    if (!value) return undefined;
    const options = [...new Set([...TWO_PORT, value])].map((name) => [name, name] as const);
    return (
      <SelectRow
        label={label}
        value={value}
        options={options}
        onChange={(name) => setNamed(new Map(named).set(file.name, name))}
      />
    );
  }
  return (
    <details>
      <summary>Join with another file</summary>
      {holds('This file holds', subject)}
      <SelectRow
        label="Other file"
        value={other.name}
        options={others.map(({ name }) => [name, name])}
        onChange={setOtherName}
      />
      {holds('That file holds', other)}
      <Actions>
        <Button icon={Combine} onClick={run}>
          Join
        </Button>
      </Actions>
    </details>
  );
}
