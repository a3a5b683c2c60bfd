import { castellan } from '@castellan/testing';
import { expect, test } from 'vitest';
import { COMMANDS } from '../src/commands';
import { parseArguments } from '../src/shell/arguments';

const FILTER = 'examples/wr90-filter.json';
const INCHES = { length: 'in', frequency: 'MHz' };
const DESIGN = { units: INCHES, sections: [{ width: 0.023, length: 1 }] };
/** These name ports, so they are read against the whole design. */
const ON_PORTS = ['--passband', '--reject', '--port-extension'];

/** The value that a command gets for one option, in a design of inches and megahertz. */
async function valueOf(line) {
  const [name, flag, text] = line.split(' ');
  const command = (await COMMANDS[name].load()).default;
  const options = { [flag.slice(2)]: command.options[flag.slice(2)] };
  const parsed = parseArguments(name, { ...command, operands: [], options }, [flag, text]).options;
  const [value] = Object.values(parsed).flat();
  return typeof value === 'function' ? value(ON_PORTS.includes(flag) ? DESIGN : INCHES) : value;
}

test.each([
  ['simulate --start 9900', 9.9e9],
  ['simulate --stop 10GHz+100', 10.1e9],
  ['simulate --return-loss 20dB', 20],
  ['simulate --points 2*100+1', 201],
  ['medium --width 1-0.4mm', 0.025],
  ['field --power 0,5W', 0.5],
  ['lattice --radius 80µm', 80e-6],
  ['optimize --margin -0.5dB', -0.5],
  ['optimize --passband 9900:10.1GHz', { parameter: 'S11', start: 9.9e9, stop: 10.1e9 }],
  ['optimize --passband 10100,9900', { parameter: 'S11', start: 9.9e9, stop: 10.1e9 }],
  ['yield --reject 10.5GHz,12GHz,40dB', { parameter: 'S21', start: 10.5e9, stop: 12e9, max: -40 }],
  ['yield --reject 10500:40', { parameter: 'S21', start: 10.5e9, stop: 10.5e9, max: -40 }],
  ['yield --plus-minus 20um/2', 10e-6],
  ['compare --band 0,10100', { start: 0, stop: 10.1e9 }],
  ['fit --band 9.9GHz:10100', { start: 9.9e9, stop: 10.1e9 }],
  ['fit --port-extension 1,-2mm', [0.0254, -0.002]],
  ['export --shrinkage 15%', 15],
  ['export --impedance 50ohm', 50],
])('%s', async (line, value) => expect(await valueOf(line)).toEqual(value));

test.each([
  ['yield --trials 1,000', /no thousands separator/],
  ['yield --reject 10,5:40', /expected FREQUENCY:DB/],
  ['simulate --start 10mm', /--start: found "10mm"; expected a frequency. .*Use Hz, kHz/],
  ['medium --width 1mm-1', /--width: found "1mm-1"; expected a number greater than 0/],
  ['compare --band 9.9', /expected START:STOP/],
])('%s is refused', (line, message) => expect(valueOf(line)).rejects.toThrow(message));

test("a sweep's values take the units of its parameter", async () => {
  const sweep = (...values) =>
    castellan(['sweep', FILTER, '--parameter', 'sections[1].width', '--points', '2', ...values]);
  const { stdout } = await sweep('--values', '0.4in,10+0.5');
  expect(stdout.match(/^[\d.]+/gm)).toEqual(['10.16', '10.16', '10.5', '10.5']);
  expect((await sweep('--from', '10GHz', '--to', '11')).stderr).toMatch(/--from: .*expected a length/);
});

test("a variable's bounds take them too", async () => {
  const { VARY } = await import('../src/tuning/variable-options');
  const variable = VARY.parse('sections[0].width=0.9in,23+0.5')({ sections: [{ width: 0.023, length: 1 }] });
  expect(variable).toMatchObject({ min: 0.02286, max: 0.0235 });
});
