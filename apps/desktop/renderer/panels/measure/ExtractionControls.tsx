import type { ReactElement } from 'react';
import { MAX_ORDER } from '@castellan/core';
import { FORMS } from '../../matrix/MatrixPictures';
import { Check, Hint, NumberRow, optionsOf, Row, SelectRow } from '../../ui/form';
import { NumberField, positive, within } from '../../ui/NumberField';
import { useMatrixForm } from '../specify/MatrixPane';
import { useSpecification } from '../specify/specification';
import { useExtractionSettings, useTargeted } from './extraction';

const { setState: change } = useExtractionSettings;

export function ExtractionControls(): ReactElement {
  const passband = useSpecification(({ specification }) => specification.passband);
  const { start = passband.start, stop = passband.stop, order, zeroCount } = useExtractionSettings();
  const { form } = useMatrixForm();
  const targeted = useTargeted();
  return (
    <footer className="group" aria-label="Extraction settings">
      <header>
        <h2>What should be turned?</h2>
      </header>
      <Check
        label="Tune to the filter in Specify"
        checked={targeted}
        onChange={(on) => change({ targeted: on })}
      />
      {!targeted && (
        <>
          <Row label="Passband">
            <span className="pair">
              <NumberField
                label="Passband from"
                quantity="frequency"
                value={start}
                check={positive}
                onChange={(hertz: number) => change({ start: hertz })}
              />
              <NumberField
                label="Passband to"
                quantity="frequency"
                value={stop}
                check={positive}
                onChange={(hertz: number) => change({ stop: hertz })}
              />
            </span>
          </Row>
          <NumberRow
            label="Resonators"
            integer
            empty="from the data"
            value={order}
            check={within(1, MAX_ORDER)}
            onChange={(count?: number) => change({ order: count })}
          />
        </>
      )}
      <NumberRow
        label="Zeros"
        integer
        empty={targeted ? 'as specified' : 'from the data'}
        value={zeroCount}
        check={within(0, MAX_ORDER)}
        onChange={(count?: number) => change({ zeroCount: count })}
      />
      <SelectRow
        label="Form"
        value={form}
        options={optionsOf(FORMS)}
        onChange={(next) => useMatrixForm.setState({ form: next })}
      />
      <Hint>Choose the form that the filter is built in, so that each bar is one adjustment.</Hint>
    </footer>
  );
}
