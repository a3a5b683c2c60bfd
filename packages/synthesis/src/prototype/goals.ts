/** The mask and the sweep that go with a specification. */
import { rejectionSpan, type MaskLimit, type Specification, type Sweep } from '@castellan/core';
import { modeCutoff } from './dispersion';

const MOST_POINTS = 10_001;

export function maskFor({
  passband,
  returnLoss,
  rejection = [],
}: Pick<Specification, 'passband' | 'returnLoss' | 'rejection'>): MaskLimit[] {
  return [
    { parameter: 'S11', start: passband.start, stop: passband.stop, max: -returnLoss },
    ...rejection.map((item): MaskLimit => ({
      parameter: 'S21',
      ...rejectionSpan(item),
      max: -item.attenuation,
    })),
  ];
}

/** A sweep over both skirts, all of the rejection and every zero, with a point on each band edge, where S11 is steepest. */
export function sweepFor({ guide, passband, order = 1, rejection = [], zeros = [] }: Specification): Sweep {
  const ends = rejection.map(rejectionSpan).flatMap(({ start, stop }) => [start, stop]);
  const bandwidth = passband.stop - passband.start;
  const tenth = bandwidth / 10;
  const skirt = order > 8 ? 10 : 15;
  // A zero is followed by its lobe, which peaks about twice as far from the band.
  const beyond = (distanceOf: (frequency: number) => number): number =>
    Math.max(
      ...[
        ...ends.map(distanceOf),
        ...zeros.map((zero) => distanceOf(zero) + Math.min(distanceOf(zero), bandwidth)),
      ].map((distance) => Math.ceil(distance / tenth) + 2),
    );
  const roomAbove = (floor: number): number => Math.max(0, Math.ceil((passband.start - floor) / tenth) - 1);
  const below = Math.min(
    roomAbove(0),
    Math.max(
      Math.min(skirt, roomAbove(1.01 * modeCutoff(guide))),
      beyond((frequency) => passband.start - frequency),
    ),
  );
  const above = Math.max(
    skirt,
    beyond((frequency) => frequency - passband.stop),
  );
  const tenths = below + 10 + above;
  const perTenth = Math.max(4, Math.min(order > 8 ? 20 : 10, Math.floor(2000 / tenths)));
  const tidy = (frequency: number): number => Number(frequency.toPrecision(12));
  return {
    start: tidy(passband.start - below * tenth),
    stop: tidy(passband.stop + above * tenth),
    points: Math.min(MOST_POINTS, tenths * perTenth + 1),
  };
}
