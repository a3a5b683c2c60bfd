import { useCallback, useMemo, type ReactElement } from 'react';
import { isChain, listParameters, namedPath, type Parameter } from '@castellan/core';
import { defaultVariables } from '@castellan/synthesis';
import { useDocument } from '../state/document';
import { Select } from '../ui/form';
import { placeName, placeWords } from '../ui/format';

function useNamed(word: (path: string) => string): (path: string) => string {
  const design = useDocument((state) => state.settled);
  return useCallback((path) => word(namedPath(design, path)), [design, word]);
}

/** `placeName` and `placeWords`, with a section's name in place of its number. */
export const usePlaceName = (): ((path: string) => string) => useNamed(placeName);
export const usePlaceWords = (): ((path: string) => string) => useNamed(placeWords);

/** The design's dimensions and material values, and the chosen one. If that has gone, an opening stands in. */
export function useParameters(chosen: string | undefined): { all: Parameter[]; parameter: Parameter } {
  const design = useDocument((state) => state.settled);
  const all = useMemo(() => listParameters(design), [design]);
  // In a plan the second section may be a junction, whose width cannot change alone.
  const usual = useMemo(
    () => (isChain(design) ? 'sections[1].width' : defaultVariables(design).at(0)?.parameter),
    [design],
  );
  const named = (wanted?: string): Parameter | undefined => all.find(({ path }) => path === wanted);
  return { all, parameter: named(chosen) ?? named(usual) ?? named('sections[0].width')! };
}

interface ParameterPickerProps {
  readonly label: string;
  readonly all: readonly Parameter[];
  readonly value: string;
  readonly onChange: (path: string) => void;
}

export function ParameterPicker({ all, ...rest }: ParameterPickerProps): ReactElement {
  const nameOf = usePlaceName();
  const options = useMemo(() => all.map(({ path }) => [path, nameOf(path)] as const), [all, nameOf]);
  return <Select options={options} {...rest} />;
}
