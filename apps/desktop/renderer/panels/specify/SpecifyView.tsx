import { useMemo, type ReactElement } from 'react';
import { StaleParts } from '../../ui/Stale';
import { IdealView } from './IdealView';
import { idealOf, useSpecification } from './specification';

/** The ideal filter. While the form cannot be met, that of the last one that could stays, marked stale. */
export function SpecifyView(): ReactElement {
  const specification = useSpecification((state) => state.specification);
  const { ideal } = useMemo(() => idealOf(specification), [specification]);
  return (
    <StaleParts why={!ideal && 'This is of the last specification that had no fault.'}>
      <IdealView />
    </StaleParts>
  );
}
