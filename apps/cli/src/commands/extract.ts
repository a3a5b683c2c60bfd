import { formatDecibels, formatFrequency, groupDelay, type Units } from '@castellan/core';
import {
  extractMatrix,
  formatError,
  matrixFigures,
  tuningAdvice,
  type Extraction,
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
import { READING, readMeasurementFile } from '../measurement-input';
import { defineCommand, note, OUTPUT, UsageError, warn, writeResult } from '../shell';
import { VERSION } from '../version';

function adviceOf({ deviations, fits }: Extraction, units: Units): string[] {
  if (!deviations) return [];
  if (!fits) return ['The matrix does not fit the data, so it cannot say what to turn.'];
  const advice = tuningAdvice(deviations, units);
  if (advice.length === 0) return ['Every resonator and coupling is on its target.'];
  return [['To turn, the most harmful first:', ...advice.map((line) => `  ${line}`)].join('\n')];
}

function textOf(extraction: Extraction, units: Units): string {
  const { order, form, zeros, ports, residual, noise, fitted, deviations } = extraction;
  const band = `${formatFrequency(fitted.start, units)} to ${formatFrequency(fitted.stop, units)}`;
  const summary = [
    `Order ${order}, ${form}`,
    zerosLine(zeros, units),
    ...ports.map(
      ({ phase, delay, loss }, k) =>
        `Removed at port ${k + 1}: ${phase.toFixed(1)} degrees, ${(1e9 * delay).toFixed(3)} ns` +
        (loss ? `, ${formatDecibels(loss)}` : ''),
    ),
    `Residual: ${residual.toPrecision(2)} RMS in S from ${band}, of which noise is ${noise.toPrecision(2)}`,
  ];
  const remark = (from: number, to: number): string => {
    const deviation = deviations?.find(({ nodes }) => nodes[0] === from && nodes[1] === to);
    return deviation ? formatError(deviation, units) : '';
  };
  const tables = matrixTables(extraction, units, deviations && remark);
  return `${[summary.join('\n'), ...tables, ...adviceOf(extraction, units)].join('\n\n')}\n`;
}

function jsonOf(extraction: Extraction, units: Units): string {
  const { deviations, fits } = extraction;
  const advice = deviations && fits ? tuningAdvice(deviations, units) : undefined;
  return `${JSON.stringify({ ...extraction, response: undefined, ...matrixFigures(extraction), advice }, null, 2)}\n`;
}

export default defineCommand({
  operands: ['MEASUREMENT'],
  description:
    "Finds the coupling matrix and each resonator's Q from the S-parameters of any filter of coupled resonators, with " +
    "each port's phase and delay removed. It says if the order or the zeros do not fit. Against a target, it says what to turn.",
  options: {
    order: {
      ...ORDER,
      help: "The number of resonators. The default is the target's, or the least that fits.",
    },
    'zero-count': { ...ZERO_COUNT, help: 'The number of transmission zeros, with the same default.' },
    passband: PASSBAND,
    target: { value: 'SPEC', help: 'The specification to tune to. It also gives the passband.' },
    'return-loss': { ...RETURN_LOSS, help: 'Tune to a Chebyshev filter of this return loss and of --order.' },
    zeros: { ...ZEROS, help: "The target's transmission zeros, in the order of its sections." },
    ...TOPOLOGY,
    response: {
      ...RESPONSE,
      help: 'Also write the fitted response: Touchstone, or a table if FILE ends in .csv.',
    },
    output: OUTPUT,
    json: { help: 'Write JSON at full precision, in hertz, seconds and dB.' },
    ...READING,
  },
  examples: [
    'castellan extract measured.s2p --order 6 --zero-count 2 --passband 1.92:1.98',
    'castellan extract measured.s2p --target specification.json',
  ],
  async run({ operands: [path], options }) {
    const { asked, units } = readRequest(options.target);
    const { order, 'zero-count': zeroCount, form, sections } = options;
    const passband = options.passband?.(units) ?? asked?.passband;
    const returnLoss = options['return-loss'] ?? asked?.returnLoss;
    const zeros = options.zeros?.(units) ?? asked?.zeros;
    if (!passband) throw new UsageError('--passband START:STOP must be given, or --target');
    if (zeros && !returnLoss)
      throw new UsageError('--zeros are those of a target, which needs --return-loss too');
    if (returnLoss && !asked && !order)
      throw new UsageError('--return-loss sets a target, which needs --order too');
    const target = returnLoss ? { returnLoss, zeros, order: asked?.order ?? order, units } : undefined;

    const measurement = await readMeasurementFile(path, options);
    if (measurement.ports > 2)
      throw new UsageError(
        `${path} has ${measurement.ports} ports; name the filter's two, as in --ports 1,3`,
      );
    const extraction = aboutFlags(
      () => extractMatrix(measurement, { passband, order, zeroCount, form, sections, target }),
      path,
    );
    if (extraction.fits && !target && (order === undefined || zeroCount === undefined))
      note(`The data suggests --order ${extraction.order} --zero-count ${extraction.suggested!.zeroCount}.`);
    for (const warning of extraction.warnings) warn(`${path}: ${warning}`);
    if (options.response) {
      const { response } = extraction;
      const title = `Synthetic: the response of an extracted coupling matrix, by Castellan ${VERSION}`;
      await writeResult(
        options.response,
        responseText(options.response, response, groupDelay(response, 2, 1), units, title),
      );
    }
    await writeResult(options.output, (options.json ? jsonOf : textOf)(extraction, units));
  },
});
