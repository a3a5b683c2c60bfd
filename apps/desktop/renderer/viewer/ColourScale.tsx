import { use, type ReactElement } from 'react';
import type { FieldPicture } from '../work/tasks/fields';
import { fieldStrengthText, frequencyText } from '../ui/format';
import { UnitsContext } from '../ui/NumberField';
import { rampGradient } from './fieldImage';

export function ColourScale({
  field,
  animated,
  power,
}: {
  field: FieldPicture;
  animated: boolean;
  power: number;
}): ReactElement {
  const units = use(UnitsContext);
  const peak = fieldStrengthText(field.peak.magnitude);
  return (
    <div className="colour-scale">
      <span>
        {animated ? 'Ey' : field.strength ? '|E|' : '|Ey|'} at {frequencyText(field.frequency, units)},{' '}
        {power} W
      </span>
      <span>{animated ? `−${peak}` : 0}</span>
      <span className="ramp" style={{ background: rampGradient(animated ? 'signed' : 'magnitude') }} />
      <span data-fact="Field scale">{peak}</span>
    </div>
  );
}
