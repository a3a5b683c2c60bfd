import type { ReactElement } from 'react';
import { portCount, portLabel, portNumbers } from '@castellan/core';
import { useDocument } from '../../state/document';
import { setView, useView } from '../../state/view';
import { SelectRow } from '../../ui/form';

export function DrivenPortRow(): ReactElement {
  const design = useDocument((state) => state.settled);
  const port = useView((view) => view.drivenPort);
  return (
    <SelectRow
      label="Driven port"
      value={String(port)}
      options={portNumbers(portCount(design)).map((number) => [
        String(number),
        `Port ${portLabel(design, number)}`,
      ])}
      onChange={(text) => setView({ drivenPort: Number(text) })}
    />
  );
}
