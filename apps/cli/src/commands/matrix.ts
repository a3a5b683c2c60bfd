import {
  evenlySpaced,
  formatDecibels,
  formatFrequency,
  LIMITS,
  lossOf,
  magnitudes,
  MAX_ORDER,
  type RejectionPoint,
  type Span,
  type Units,
} from '@castellan/core';
import {
  matrixFigures,
  matrixResponse,
  synthesizeMatrix,
  type SynthesizedMatrix,
} from '@castellan/synthesis';
import {
  aboutFlags,
  ORDER,
  PASSBAND,
  readRequest,
  RESPONSE,
  RETURN_LOSS,
  TOPOLOGY,
  ZERO_COUNT,
  ZEROS,
} from '../coupling/options';
import { matrixTables, responseText, zerosLine } from '../coupling/report';
import {
  defineCommand,
  integerBetween,
  lossOverBand,
  OUTPUT,
  positiveFrequency,
  positiveNumber,
  UsageError,
  warn,
  writeResult,
  type InUnits,
} from '../shell';
import { VERSION } from '../version';

const USUAL_POINTS = 1001;
/** The default sweep runs this many bandwidths past the band, and one past any zero or rejection. */
const SKIRT = 1.5;

function parseRejection(text: string): InUnits<RejectionPoint> {
  const { band, loss } = lossOverBand(text);
  return (units) => ({ frequency: band(units).start, stop: band(units).stop, attenuation: loss });
}

function sweepOf({ passband, zeros, rejection }: SynthesizedMatrix): Span {
  const width = passband.stop - passband.start;
  const marks = [
    ...zeros.filter((zero) => typeof zero === 'number'),
    ...rejection.map(({ frequency }) => frequency),
  ];
  const lowest = Math.min(passband.start - SKIRT * width, ...marks.map((mark) => mark - width));
  return {
    start: Math.max(lowest, Math.min(passband.start, ...marks) / 2),
    stop: Math.max(passband.stop + SKIRT * width, ...marks.map((mark) => mark + width)),
  };
}

/** Losses in dB and delays in seconds: at the centre, and the most in the band. */
function passbandFigures(
  filter: SynthesizedMatrix,
): Record<'insertionLoss' | 'groupDelay', { centre: number; worst: number }> {
  const response = matrixResponse(
    filter,
    evenlySpaced(filter.passband.start, filter.passband.stop, USUAL_POINTS),
  );
  const summary = (values: Float64Array): { centre: number; worst: number } => ({
    centre: values[values.length >> 1],
    worst: Math.max(...values),
  });
  return {
    insertionLoss: summary(magnitudes(response, 2, 1).map(lossOf)),
    groupDelay: summary(response.groupDelay),
  };
}

function textOf(filter: SynthesizedMatrix, units: Units): string {
  const { order, form, passband, returnLoss, zeros, rejection, unloadedQ } = filter;
  const { insertionLoss, groupDelay } = passbandFigures(filter);
  const frequency = (hertz: number): string => formatFrequency(hertz, units);
  const delay = (seconds: number): string => `${Number((1e9 * seconds).toPrecision(4))} ns`;
  const summary = [
    `Order ${order}, ${form}, ${returnLoss} dB from ${frequency(passband.start)} to ${frequency(passband.stop)}`,
    zerosLine(zeros, units),
    ...rejection.map(
      ({ frequency: at, asked, reached }) =>
        `Rejection at ${frequency(at)}: ${formatDecibels(reached, 1)} (${asked} dB asked${reached < asked ? ': missed' : ''})`,
    ),
    `Insertion loss: ${formatDecibels(insertionLoss.centre)} at the centre and ${formatDecibels(insertionLoss.worst)} at worst, ` +
      (unloadedQ ? `with an unloaded Q of ${unloadedQ}` : 'with lossless resonators'),
    `Group delay: ${delay(groupDelay.centre)} at the centre and ${delay(groupDelay.worst)} at most`,
  ];
  return `${[summary.join('\n'), ...matrixTables(filter, units)].join('\n\n')}\n`;
}

export default defineCommand({
  operands: ['[SPEC]'],
  description:
    'Gives the coupling matrix of a generalised Chebyshev filter, with its coupling coefficients, external Q and ' +
    'resonator frequencies. From a rejection mask, it finds the least order and places the zeros. The flags say what ' +
    'is wanted, or change what a specification file says.',
  options: {
    order: { ...ORDER, help: 'The number of resonators. The default is the least that meets --reject.' },
    passband: PASSBAND,
    'return-loss': { ...RETURN_LOSS, help: 'The least return loss in the passband.' },
    zeros: { ...ZEROS, help: 'The transmission zeros. A complex pair is written as 10+0.1j.' },
    reject: {
      value: 'START[:STOP]:DB',
      multiple: true,
      help: 'The least attenuation at a frequency or over a band. May be repeated.',
      parse: parseRejection,
    },
    'maximum-zeros': {
      ...ZERO_COUNT,
      help: 'The most zeros to place for --reject. The default is the order less two.',
    },
    ...TOPOLOGY,
    'unloaded-q': { value: 'Q', help: 'Of every resonator. The default is no loss.', parse: positiveNumber },
    response: {
      ...RESPONSE,
      help: 'Also write the response: Touchstone, or with its group delay if FILE ends in .csv.',
    },
    start: { value: 'F', help: 'Start the response here.', parse: positiveFrequency },
    stop: { value: 'F', help: 'Stop the response here.', parse: positiveFrequency },
    points: {
      value: 'N',
      help: `The points of the response. The default is ${USUAL_POINTS}.`,
      parse: integerBetween(2, LIMITS.points / 10),
    },
    output: OUTPUT,
    json: { help: 'Write JSON at full precision, in hertz, seconds and dB.' },
  },
  examples: [
    'castellan matrix --order 4 --passband 9.9:10.1 --return-loss 22 --zeros 10.22',
    'castellan matrix --passband 9.9:10.1 --return-loss 22 --reject 10.15:10.5:50 --form triplets',
  ],
  async run({ operands: [path], options }) {
    const { asked, units } = readRequest(path);
    const passband = options.passband?.(units) ?? asked?.passband;
    const returnLoss = options['return-loss'] ?? asked?.returnLoss;
    const order = options.order ?? asked?.order;
    const zeros = options.zeros?.(units) ?? asked?.zeros;
    const rejection = options.reject.map((item) => item(units));
    if (!passband) throw new UsageError('--passband START:STOP must be given, or a specification');
    if (!returnLoss) throw new UsageError('--return-loss DB must be given, or a specification');
    if (!order && rejection.length === 0)
      throw new UsageError('--order N must be given, or --reject to find it from');
    const maximumZeros = options['maximum-zeros'] ?? (zeros || rejection.length === 0 ? 0 : MAX_ORDER);
    const { form, sections } = options;
    const request = { passband, returnLoss, order, zeros, rejection, maximumZeros, form, sections, units };
    const filter = { ...aboutFlags(() => synthesizeMatrix(request)), unloadedQ: options['unloaded-q'] };
    if (!filter.met)
      warn(`order ${filter.order} misses the rejection. Leave --order out to have the least one found.`);

    if (options.response) {
      const usual = sweepOf(filter);
      const [start, stop] = [options.start?.(units) ?? usual.start, options.stop?.(units) ?? usual.stop];
      if (stop <= start)
        throw new UsageError(`--stop must be above the start, ${formatFrequency(start, units)}`);
      const response = matrixResponse(filter, evenlySpaced(start, stop, options.points ?? USUAL_POINTS));
      const title = `Synthetic: the response of a coupling matrix of order ${filter.order}, by Castellan ${VERSION}`;
      await writeResult(
        options.response,
        responseText(options.response, response, response.groupDelay, units, title),
      );
    } else if (options.start ?? options.stop ?? options.points)
      throw new UsageError('--start, --stop and --points need --response FILE');
    const whole = (): object => ({ ...filter, ...matrixFigures(filter), ...passbandFigures(filter) });
    await writeResult(
      options.output,
      options.json ? `${JSON.stringify(whole(), null, 2)}\n` : textOf(filter, units),
    );
  },
});
