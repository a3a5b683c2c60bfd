/** The coupling matrix of the chosen measurement, found afresh whenever its data or a setting changes. */
import { useMemo } from 'react';
import type { PartialNetwork } from '@castellan/core';
import type { Extraction } from '@castellan/synthesis';
import { create } from 'zustand';
import { useDocument } from '../../state/document';
import type { extract } from '../../work/tasks/measuring';
import { useTask, type TaskState } from '../../work/useTask';
import { useMatrixForm } from '../specify/MatrixPane';
import { useSpecification } from '../specify/specification';
import { useMeasurements } from './measurements';

interface ExtractionSettings {
  /** What Measure does with the chosen measurement. */
  readonly analysis: 'fit' | 'matrix';
  /** Whether Specify gives the band, the order and the target. The default is yes if the design has a specification. */
  readonly targeted?: boolean;
  /** The default band is that of Specify. */
  readonly start?: number;
  readonly stop?: number;
  readonly order?: number;
  readonly zeroCount?: number;
}

export const useExtractionSettings = create<ExtractionSettings>(() => ({ analysis: 'fit' }));

useDocument.subscribe(({ generation }, before) => {
  if (generation !== before.generation)
    useExtractionSettings.setState(({ analysis }) => ({ analysis }), true);
});

export function useTargeted(): boolean {
  const isSpecified = useDocument(({ annotations }) => !!annotations.specification);
  return useExtractionSettings(({ targeted }) => targeted) ?? isSpecified;
}

export function useExtraction(): TaskState<Extraction> & { readonly network?: PartialNetwork } {
  const { name, network } = useMeasurements(({ placed, chosen }) => placed[chosen]) ?? {};
  const specification = useSpecification((state) => state.specification);
  const { start, stop, order, zeroCount } = useExtractionSettings();
  const { form } = useMatrixForm();
  const targeted = useTargeted();
  const args = useMemo((): Parameters<typeof extract> | undefined => {
    const passband = {
      start: start ?? specification.passband.start,
      stop: stop ?? specification.passband.stop,
    };
    if (!network) return undefined;
    return targeted
      ? [network, { passband, zeroCount, form }, specification]
      : [network, { passband, order, zeroCount, form }];
  }, [network, specification, targeted, start, stop, order, zeroCount, form]);
  return { ...useTask('extract', args, name), network };
}
