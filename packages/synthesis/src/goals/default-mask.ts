import {
  assessDesign,
  InputError,
  isReflection,
  sName,
  type AssessOptions,
  type ChannelFigures,
  type Design,
  type FilterFigures,
  type MaskLimit,
} from '@castellan/core';
import { maskFor } from '../prototype/goals';
import { roundTo } from './rounding';

/** A filter that does better than this is rarely asked to. */
const USUAL_RETURN_LOSS = 20;
/** A filter that does worse than this has not been tuned. */
const TUNED_RETURN_LOSS = 8;
/** dB that the mask stands back from the response. */
const ROOM = 2;

type FiguresWith = (options?: AssessOptions) => FilterFigures;

function twoPortMask(
  { passband, worstReturnLoss = 0, rejection }: FilterFigures,
  figuresWith: FiguresWith,
): MaskLimit[] {
  if (!passband) return [];
  const reached = Math.min(USUAL_RETURN_LOSS, Math.floor(worstReturnLoss - ROOM));
  const matched =
    worstReturnLoss >= TUNED_RETURN_LOSS
      ? figuresWith({ returnLoss: reached + ROOM - 0.1 }).matchedBand
      : undefined;
  const band = matched ?? passband;
  const step = 10 ** Math.floor(Math.log10((band.stop - band.start) / 100 || 1));
  const inset = matched ? step / 2 : (band.stop - band.start) / 5;
  const [start, stop] = [band.start + inset, Math.max(band.start + inset, band.stop - inset)];
  const skirts = [
    rejection.findLast(({ frequency }) => frequency < start),
    rejection.find(({ frequency }) => frequency > stop),
  ];
  return maskFor({
    passband: { start: roundTo(start, step), stop: roundTo(stop, step) },
    returnLoss: matched ? reached : USUAL_RETURN_LOSS,
    rejection: skirts
      .flatMap((point) => (point && point.attenuation > 3 * ROOM ? [point] : []))
      .map(({ frequency, attenuation }) => ({
        frequency: roundTo(frequency, step),
        attenuation: Math.floor(matched ? attenuation - ROOM : attenuation / 2),
      })),
  });
}

/**
 * A mask read off the design's own sweep: the return loss over the passband, and the rejection on each skirt, which
 * keeps an optimiser from buying match with selectivity. A tuned design meets it now, with a little room. An untuned
 * one is asked for the usual return loss over the middle of its 3 dB band, and for half of its rejection. With three
 * or more ports, each channel from port 1 gets such limits.
 */
export function defaultMask(design: Design): MaskLimit[] {
  const channelsWith = (options?: AssessOptions): readonly Omit<ChannelFigures, 'others'>[] => {
    const { figures, channels } = assessDesign({ ...design, mask: undefined }, options);
    return channels ?? [{ from: 1, to: 2, figures }];
  };
  const mask = channelsWith().flatMap(({ from, to, figures }, i) =>
    twoPortMask(figures, (options) => channelsWith(options)[i].figures).map((limit) => ({
      ...limit,
      parameter: sName(isReflection(limit.parameter) ? from : to, from),
    })),
  );
  // The arms of a divider share one band.
  if (mask.length > 0) return [...new Map(mask.map((limit) => [JSON.stringify(limit), limit])).values()];
  throw new InputError({
    place: 'mask',
    message: 'missing, and the sweep shows no passband to make one from; give the band and its return loss',
  });
}
