import { use, useState, type ReactElement } from 'react';
import {
  defaultVias,
  hasViaWalls,
  isChain,
  isViaLayout,
  viaRowSpacing,
  withSolidWalls,
  type ViaRow,
} from '@castellan/core';
import { GripHorizontal, RectangleHorizontal } from 'lucide-react';
import { JobButton } from '../../shell/JobButton';
import { useDocument } from '../../state/document';
import { act } from '../../state/editing';
import { runJob } from '../../state/jobs';
import { forSolver, useResponse, withMeasurementsOf } from '../../state/response';
import { Button } from '../../ui/buttons';
import { Actions, Facts, Hint, NumberRow } from '../../ui/form';
import { quantityText } from '../../ui/format';
import { positive, UnitsContext } from '../../ui/NumberField';
import { workers } from '../../work/pool';

/** Between solid walls and the via rows of a substrate-integrated guide. */
export function ViaWalls(): ReactElement {
  const units = use(UnitsContext);
  const design = useDocument((state) => state.settled);
  const [chosen, setChosen] = useState<ViaRow>();
  if (!isChain(design) && isViaLayout(design)) return <Hint>The walls of this plan are rows of vias.</Hint>;
  if (design.sections.some(hasViaWalls))
    return (
      <>
        <Hint>This design has walls of vias. Solid walls at the equivalent width solve faster.</Hint>
        <Actions>
          <Button icon={RectangleHorizontal} onClick={() => act(withSolidWalls)}>
            Convert to solid walls
          </Button>
        </Actions>
      </>
    );

  const vias = chosen ?? defaultVias(design);
  const { diameter, pitch } = vias;
  async function convert(): Promise<void> {
    const frequency = useResponse.getState().solved?.figures.centre;
    const layout = await runJob('Conversion', ({ signal }) =>
      workers.run('viaLayout', [forSolver(design), vias, { frequency }], { signal }),
    );
    if (layout && layout !== 'stopped') act((before) => withMeasurementsOf(before, layout));
  }
  const overlap = 'The pitch must be more than the diameter.';
  return (
    <>
      <NumberRow
        label="Via diameter"
        quantity="length"
        value={diameter}
        check={(value) => positive(value) || (value >= pitch && overlap)}
        onChange={(value) => setChosen({ ...vias, diameter: value })}
      />
      <NumberRow
        label="Via pitch"
        quantity="length"
        value={pitch}
        check={(value) => value <= diameter && overlap}
        onChange={(value) => setChosen({ ...vias, pitch: value })}
      />
      <Facts
        facts={[
          [
            'Between the rows at port 1',
            quantityText(viaRowSpacing(design.sections[0].width, vias), 'length', units),
          ],
        ]}
      />
      <Actions>
        <JobButton kind="Conversion" primary={false} icon={GripHorizontal} onClick={convert}>
          Convert to rows of vias
        </JobButton>
      </Actions>
    </>
  );
}
