/** How much power a structure stands at one frequency. */
import { abs } from '../../complex';
import { VACUUM_PERMEABILITY } from '../../constants';
import type { Design, Medium } from '../../design';
import { sParameter } from '../../network/network';
import { portAdmittance } from '../cell/mode-line';
import { portCells } from '../layout/layout';
import { TE10 } from '../port-modes';
import { checkRange } from '../request';
import type { DriveOptions, Warning } from '../simulation';
import { propagation } from '../warnings';
import { wavesIn } from '../wave';
import {
  airStrength,
  isAir,
  isHomogenised,
  rangeWarnings,
  STANDARD_PRESSURE,
  type Breakdown,
} from './breakdown';
import { pointIn } from './cell-grid';
import { gapVoltages, type GapVoltage } from './gaps';
import { findPeak, type FieldPeak, type FoundPeak } from './peak';
import { sizeOf } from './sharp-edges';
import { MOST_POWER, solveField, type SolvedField } from './solve-field';

export interface PowerOptions extends DriveOptions {
  /** Of the air in the guide, in pascals. The default is 101,325. */
  readonly pressure?: number;
}

export interface PowerHandling {
  readonly frequency: number;
  /** The largest |E| between the ports. */
  readonly peak: FieldPeak;
  /** Metres. No peak is read nearer than this to a sharp edge. None if there is no such edge. */
  readonly edgeDistance?: number;
  /** None if there is no air, or no power can enter. */
  readonly breakdown?: Breakdown;
  readonly gaps: readonly GapVoltage[];
  readonly warnings: readonly Warning[];
}

/** A peak that moves by more than this share between the last two levels is reported as not converged. */
const PEAK_CHANGE = 0.03;
/** A feed's crest is the peak only if it is above the structure's own by more than the solver's error. */
const FEED_MARGIN = 1.001;
const MOST_PRESSURE = 1e8;

/** For 1 W, in each feed of air. A port's section may be too short to hold a crest of the TE10 wave that stands in the guide beyond it. */
function feedCrests({ field, network }: SolvedField, driven: number): FieldPeak[] {
  const { frequency, model } = field;
  return model.layout.ports.flatMap(({ cell: index, end }, port) => {
    const cell = model.layout.cells[index];
    if (!isAir(cell.medium) || !propagation(cell, TE10)(frequency)) return [];
    // P = |E|²·a·b·Y/4, and this admittance is jωμ0·Y·b over the design's height.
    const admittance = portAdmittance(Math.PI / cell.width, wavesIn(model.design, cell)(frequency));
    const siemens = abs(admittance) / (2 * Math.PI * frequency * VACUUM_PERMEABILITY);
    const crestOfOneWatt = Math.sqrt(4 / (cell.width * model.design.height * siemens));
    const waves = abs(sParameter(network, 0, port + 1, driven)) + Number(port + 1 === driven);
    const peak = {
      magnitude: waves * crestOfOneWatt,
      ...pointIn(cell, end * cell.length, cell.width / 2, sizeOf(cell.rise) / 2),
      place: `ports[${port}]`,
      isAtEdge: false,
    };
    return [peak];
  });
}

function peakIn({ field, edges }: SolvedField, isWanted: (medium: Medium) => boolean): FoundPeak | undefined {
  const { cells } = field.model.layout;
  return findPeak(field, edges, { cells: [...cells.keys()].filter((i) => isWanted(cells[i].medium)) });
}

function peakWarnings(solved: SolvedField, found: readonly FoundPeak[]): Warning[] {
  const coarser = solved.coarser();
  const change = Math.max(...found.map(({ peak, readIn }) => Math.abs(readIn(coarser) / peak.magnitude - 1)));
  if (!(change > PEAK_CHANGE)) return [];
  const message = `The peak field did not converge: it is known to about ${Math.ceil(100 * change)}%. Tighten the tolerance.`;
  return [{ kind: 'not-converged', message }];
}

const HOMOGENISED: Warning = {
  kind: 'breakdown-range',
  message:
    'The field in a medium of wires or split rings is an average, and is left out of the breakdown power. Air between them may break down far sooner.',
};

/** The peak field, the power at which air breaks down, and the voltage across each gap, at one frequency in hertz. */
export function powerHandling(design: Design, frequency: number, options: PowerOptions = {}): PowerHandling {
  const { port = 1, power = 1, pressure = STANDARD_PRESSURE } = options;
  checkRange('power', power, 0, MOST_POWER);
  checkRange('pressure', pressure, 1e-9, MOST_PRESSURE);
  // The breakdown power does not depend on the drive, which may be 0.
  const solved = solveField(design, frequency, { ...options, power: 1 });
  const driven = (peak: FieldPeak): FieldPeak => ({ ...peak, magnitude: peak.magnitude * Math.sqrt(power) });
  const { layout } = solved.field.model;
  const air = layout.structure.blocks.filter(({ medium }) => isAir(medium));
  const inAir = peakIn(solved, isAir);
  const inFills = peakIn(solved, (medium) => !isAir(medium));
  const found = [inAir ?? [], inFills ?? []].flat();
  const highest = found.reduce((a, b) => (b.peak.magnitude > a.peak.magnitude ? b : a));
  const strength = airStrength(pressure);
  const weakest =
    inAir &&
    feedCrests(solved, port).reduce((a, b) => (b.magnitude > FEED_MARGIN * a.magnitude ? b : a), inAir.peak);
  const breakdown =
    weakest && propagation(portCells(layout)[port - 1], TE10)(frequency)
      ? { pressure, strength, power: (strength / weakest.magnitude) ** 2, peak: driven(weakest) }
      : undefined;
  const lowest = Math.min(...air.map(({ rise }) => sizeOf(rise)));
  return {
    frequency,
    peak: driven(highest.peak),
    ...(solved.edges.lines.length > 0 && { edgeDistance: solved.edges.distance }),
    ...(breakdown && { breakdown }),
    gaps: gapVoltages(solved.field).map((gap) => ({ ...gap, voltage: gap.voltage * Math.sqrt(power) })),
    warnings: [
      ...solved.warnings,
      ...solved.modeWarnings,
      ...peakWarnings(solved, found),
      ...(breakdown ? rangeWarnings(design, frequency, pressure, lowest) : []),
      ...(layout.cells.some(({ medium }) => isHomogenised(medium)) ? [HOMOGENISED] : []),
    ],
  };
}
