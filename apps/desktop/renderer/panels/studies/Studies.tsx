import { useEffect, useRef, type ReactElement } from 'react';
import { AxisStudy } from './AxisStudy';
import { CouplingStudy } from './CouplingStudy';
import { DispersionStudy } from './DispersionStudy';
import { FamilyStudy } from './FamilyStudy';
import { PowerStudy } from './PowerStudy';
import { SpuriousStudy } from './SpuriousStudy';
import { useStudy, type Study } from './StudyLayout';

const VIEWS: Record<Study, () => ReactElement> = {
  family: FamilyStudy,
  dispersion: DispersionStudy,
  coupling: CouplingStudy,
  axis: AxisStudy,
  power: PowerStudy,
  spurious: SpuriousStudy,
};

export function Studies(): ReactElement {
  const { study } = useStudy();
  const shown = useRef(study);
  useEffect(() => {
    // Each study draws the list afresh, which would drop the keyboard's place in it.
    if (shown.current !== study) document.querySelector<HTMLElement>('.panel [aria-current="true"]')?.focus();
    shown.current = study;
  }, [study]);
  const View = VIEWS[study];
  return <View />;
}
