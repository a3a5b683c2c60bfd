import type { ReactElement } from 'react';
import type { Design } from '@castellan/core';
import { Select } from '../../ui/form';
import type { Change } from '../../ui/NumberField';

interface MediumSelectProps {
  readonly label: string;
  readonly media: Design['media'];
  readonly value?: string;
  readonly onChange: Change<string | undefined>;
}

/** What fills a section or a window. */
export function MediumSelect({ label, media = {}, value, onChange }: MediumSelectProps): ReactElement {
  return (
    <Select
      label={label}
      value={value === undefined ? '' : `=${value}`}
      options={[['', 'empty'], ...Object.keys(media).map((medium) => [`=${medium}`, medium] as const)]}
      onChange={(choice) => onChange(choice ? choice.slice(1) : undefined)}
    />
  );
}
