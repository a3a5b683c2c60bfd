import type { ReactElement } from 'react';
import { ADAPTER_RETURN_LOSSES, FIT_CAUSES, type FitCause } from '@castellan/synthesis';
import { Crosshair, FileText, FolderOpen } from 'lucide-react';
import { JobButton } from '../../shell/JobButton';
import { useDocument } from '../../state/document';
import { chooseAndOpen, openMeasurementExample } from '../../state/opening';
import { Button, Segments } from '../../ui/buttons';
import { Actions, Check, Group, Hint, NumberRow, Row } from '../../ui/form';
import { NumberField, positive, within } from '../../ui/NumberField';
import { measurementExamples } from '../start/examples';
import { ComparedFigures } from './ComparedFigures';
import { useComparison } from './comparison';
import { useExtractionSettings } from './extraction';
import { ExtractionControls } from './ExtractionControls';
import { fit, setFitSettings, useFit, whyOutOfBand } from './fitting';
import { MeasurementList } from './MeasurementList';
import { useSubject } from './subject';

const CAUSES: Record<FitCause, readonly [label: string, help: string]> = {
  permittivity: ['Permittivity', 'The permittivity that the field sees'],
  lossTangent: ['Loss tangent', 'Loss in the dielectric'],
  wallConductivity: ['Wall conductivity', 'Loss in the metal'],
  bias: ['Machining bias', 'One amount by which every cut is too large or too small'],
  dimensions: ['Each dimension', 'Which cavity or opening is off, and by how much'],
  ports: ['Feeds at the ports', 'Each port’s unknown delay, phase and loss, and its adapter’s mismatch'],
};

function FitControls(): ReactElement {
  const settings = useFit((state) => state.settings);
  const { vary, start, stop, plusMinus, adapterReturnLoss } = settings;
  const chosen = useSubject();
  const design = useDocument((state) => state.settled);
  const isRefused = useComparison(({ error }) => !!error);
  const network = chosen?.network;
  const whyDisabled = network
    ? whyOutOfBand(design, network, settings) ||
      (isRefused && 'The measurement cannot be compared with this design.')
    : `The measurement ${chosen?.problems ? 'cannot be' : 'is being'} read.`;
  const toggle = (cause: FitCause, on: boolean): void =>
    setFitSettings({ vary: FIT_CAUSES.filter((other) => (other === cause ? on : vary.includes(other))) });
  return (
    <footer className="group" aria-label="Fit settings">
      <header>
        <h2>Why does it differ?</h2>
      </header>
      <Hint>With none ticked, the fit finds the causes that the data call for.</Hint>
      <div className="columns">
        {FIT_CAUSES.map((cause) => (
          <Check
            key={cause}
            label={CAUSES[cause][0]}
            title={CAUSES[cause][1]}
            checked={vary.includes(cause)}
            onChange={(on) => toggle(cause, on)}
          />
        ))}
      </div>
      <Row label="Band to fit">
        <span className="pair">
          <NumberField
            label="Fit from"
            quantity="frequency"
            empty="first"
            value={start}
            check={positive}
            onChange={(hertz) => setFitSettings({ start: hertz })}
          />
          <NumberField
            label="Fit to"
            quantity="frequency"
            empty="last"
            value={stop}
            check={positive}
            onChange={(hertz) => setFitSettings({ stop: hertz })}
          />
        </span>
      </Row>
      <NumberRow
        label="Unvaried sizes, ±"
        quantity="length"
        empty="default"
        value={plusMinus}
        check={positive}
        onChange={(metres) => setFitSettings({ plusMinus: metres })}
      />
      <NumberRow
        label="Adapter return loss"
        suffix="dB"
        value={adapterReturnLoss}
        check={within(...ADAPTER_RETURN_LOSSES)}
        onChange={(decibels) => setFitSettings({ adapterReturnLoss: decibels })}
      />
      <Actions>
        <JobButton kind="Fit" icon={Crosshair} whyDisabled={whyDisabled} onClick={() => fit(network!)}>
          Fit
        </JobButton>
      </Actions>
    </footer>
  );
}

export function MeasurePanel(): ReactElement {
  const any = useDocument(({ design }) => !!design.measurements?.length);
  const { analysis } = useExtractionSettings();
  return (
    <>
      {any && (
        <div className="toolbar">
          <Segments
            label="Analysis"
            options={{ fit: 'Against the design', matrix: 'Coupling matrix' }}
            value={analysis}
            onChange={(next) => useExtractionSettings.setState({ analysis: next })}
          />
        </div>
      )}
      <div className="scroll">
        <Group
          title="Measurements"
          actions={
            any && (
              <Button className="toggle" icon={FolderOpen} onClick={() => chooseAndOpen('measurement')}>
                Import…
              </Button>
            )
          }
        >
          {any ? (
            <MeasurementList />
          ) : (
            <div className="drop-hint">
              <p>
                Drop Touchstone, CITIfile or CSV files anywhere on this window. They are laid over the
                simulation, and saved with the design.
              </p>
              <Button primary icon={FolderOpen} onClick={() => chooseAndOpen('measurement')}>
                Import…
              </Button>
            </div>
          )}
        </Group>
        {analysis === 'fit' && <ComparedFigures />}
        {!any && measurementExamples().length > 0 && (
          <Group title="Synthetic data to try">
            {measurementExamples().map((example) => (
              <button
                key={example.name}
                type="button"
                className="recent"
                onClick={() => openMeasurementExample(example)}
              >
                <FileText size={14} aria-hidden />
                <span>{example.name}</span>
              </button>
            ))}
            <Hint>Made by simulation, and not measured. It opens with the example that it belongs to.</Hint>
          </Group>
        )}
      </div>
      {any && (analysis === 'fit' ? <FitControls /> : <ExtractionControls />)}
    </>
  );
}
