import { use, type ReactNode } from 'react';
import { LAYOUT_WORDS, type SpuriousBand } from '@castellan/synthesis';
import { X } from 'lucide-react';
import { Verdict } from '../../response/Verdict';
import { useDocument } from '../../state/document';
import { IconButton } from '../../ui/buttons';
import { Facts, Group, Note, Notes } from '../../ui/form';
import { bandText, decibelText, fixed, frequencyText } from '../../ui/format';
import { UnitsContext } from '../../ui/NumberField';
import { StaleParts } from '../../ui/Stale';
import { useSpecification } from './specification';

/** What synthesis reached against what was asked. It holds for that very design, so it goes with the first edit. */
export function SynthesisReport(): ReactNode {
  const units = use(UnitsContext);
  const result = useSpecification((state) => state.result);
  const current = useDocument(({ design }) => design === result?.design);
  const changed = useSpecification(({ specification }) => specification !== result?.asked);
  if (!result || !current) return null;
  const against = ({ asked, reached }: { asked: number; reached: number }): ReactNode => (
    <Verdict verdict={reached >= asked ? 'pass' : 'fail'}>{`${fixed(reached, 1)} / ${asked} dB`}</Verdict>
  );
  const spurious = (band?: SpuriousBand): string => (band ? bandText(band, units) : 'none found');
  return (
    <StaleParts why={changed && 'The specification has changed since this design was made.'}>
      <Group
        title="Synthesis"
        actions={
          <IconButton
            icon={X}
            label="Hide the synthesis report"
            onClick={() => useSpecification.setState({ result: undefined })}
          />
        }
      >
        <Note tone={result.met ? 'good' : 'bad'}>
          Order {result.order}
          {result.layout && `, ${LAYOUT_WORDS[result.layout]},`} {result.met ? 'meets' : 'misses'} the
          specification.
        </Note>
        <Facts
          facts={[
            ['', 'reached / asked'],
            ['Match', against(result.returnLoss)],
            ...(result.zeros ?? []).map(
              ({ asked, landed }, i) =>
                [
                  `Zero ${i + 1}`,
                  `${landed ? frequencyText(landed, units) : 'no notch'} / ${frequencyText(asked, units)}`,
                ] as const,
            ),
            ...result.rejection.map(
              (point) => [`At ${frequencyText(point.frequency, units)}`, against(point)] as const,
            ),
            ['Worst loss in band', decibelText(result.insertionLoss.worst)],
            ['Next below', spurious(result.spurious.below)],
            ['Next above', spurious(result.spurious.above)],
          ]}
        />
        <Notes tone="warning" lines={result.warnings} />
      </Group>
    </StaleParts>
  );
}
