/** What a vector cell's sums are taken over. */
import { wavenumber } from '../../constants';
import { profileCount } from './profiles';
import { spectrumOf, type Spectrum } from './spectrum';
import { slotsOf, unknownsOf, type Both, type Slots, type Unknowns } from './unknowns';
import { isPortEnd, largestPermittivity, type VectorShape } from './vector-shape';

/**
 * Modes with cutoffs up to this many times the highest wavenumber are summed at every frequency. The rest are then so
 * smooth in f² that each sample of them gains a factor of 20.
 */
const LOW_MODE_REACH = 2.5;
/** A port section of no length is given this much, in widths, so that its two ends can be told apart. */
const LEAST_LENGTH = 1e-8;

export class VectorSetUp {
  readonly spectra: Both<Spectrum>;
  readonly unknowns: Unknowns;
  readonly slots: Both<Slots>;
  readonly length: number;
  /** The end that is a port, or −1. */
  readonly portEnd: number;
  /** No mode with a higher cutoff travels in the band. */
  readonly highestWavenumber: number;
  private readonly reported: readonly number[];
  private readonly lowBelow: number;

  constructor(
    readonly shape: VectorShape,
    needsWalls = false,
  ) {
    const { channels, ends, tensor, accuracy } = shape;
    // A mode's γ² falls with the ratio of a transverse permittivity to the one along z.
    const slowest = Math.min(1, tensor[0][0] / tensor[2][2], tensor[1][1] / tensor[2][2]);
    this.highestWavenumber =
      wavenumber(shape.highestFrequency) * Math.sqrt(largestPermittivity(shape) / slowest);
    this.lowBelow = LOW_MODE_REACH * this.highestWavenumber;
    this.length = Math.max(shape.length, LEAST_LENGTH * channels[0].width);
    this.portEnd = ends.findIndex(isPortEnd);
    this.reported = channels.map((channel, direction) =>
      profileCount(channel, ends[this.portEnd]?.bases[direction]),
    );
    const [across, up] = channels.map((channel, direction) =>
      spectrumOf({
        channel,
        bases: ends.map((end) => end?.bases[direction]),
        length: this.portEnd < 0 ? this.length : Infinity,
        exactBelow: this.lowBelow,
        leastExact: this.reported[direction],
        accuracy,
        needsWalls,
      }),
    );
    this.spectra = [across, up];
    this.unknowns = unknownsOf(channels, ends);
    this.slots = [slotsOf(this.unknowns, 0), slotsOf(this.unknowns, 1)];
  }

  /** Whether the modes at a pair of nodes are on a port's face. */
  isReported(i: number, j: number): boolean {
    return i < this.reported[0] && j < this.reported[1];
  }

  /** Whether they leave through a port, and never come back. */
  isMatched(i: number, j: number): boolean {
    return this.portEnd >= 0 && !this.isReported(i, j);
  }

  /** Whether they are summed at every frequency. */
  isLow(i: number, j: number): boolean {
    const [across, up] = this.spectra;
    return this.isReported(i, j) || across.wavenumbers[i] ** 2 + up.wavenumbers[j] ** 2 < this.lowBelow ** 2;
  }
}
