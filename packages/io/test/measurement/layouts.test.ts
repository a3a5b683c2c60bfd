import { describe, expect, it } from 'vitest';
import { joinMeasurements, writeTouchstone } from '../../src/measurement';
import { FAMILIES, LAYOUTS, rows } from './layouts';
import { expectHolds, expectValue, problemOf, read, refusal, warningsOf } from './support';

describe('layouts', () => {
  it.each(LAYOUTS)('reads %s', (_, text, parameters, name) => {
    expectHolds(read(text, name), parameters);
    expectHolds(read(Buffer.from(text.replaceAll('\n', '\r\n')), name), parameters);
  });

  const ONE_PORT = `# Hz S dB R 50\n${rows('{hz} {S21.dB} {S21.deg}')}`;
  const TWO_PORT = '9 -1 1 -2 2 -3 3 -4 4\n';

  it.each([
    ['a one-port that says S21', `!S1P File: Measurement: S21:\n${ONE_PORT}`, /line 1: .*holds S21/],
    [
      'one whose headings say so',
      ONE_PORT.replace('\n', '\n!freq[Hz] db:S22 ang:S22\n'),
      /line 2: .*holds S22/,
    ],
    [
      'a comment with another order',
      `# GHz S DB\n! Freq S11 S12 S21 S22\n${TWO_PORT}`,
      /line 2: .*another order/,
    ],
    [
      'headings of another form',
      `# GHz S DB\n! Freq ReS11 ReS21 ReS12 ReS22\n${TWO_PORT}`,
      /line 2: .*disagrees/,
    ],
    [
      'a title that may name columns',
      `# GHz S DB\nS11 S12 S21 S22\n${TWO_PORT}`,
      /line 2: .*may name the columns/,
    ],
    [
      'losses as positive dB',
      `Freq(GHz),S21(dB)\n${rows('{ghz},{S21.loss}')}`,
      /S21 shows a gain of up to 34.0 dB/,
    ],
    ['small ones', 'Freq(GHz),S21(dB)\n1,0.3\n2,0.5\n', /gain of up to 0.5 dB/],
    ['the same in Touchstone', `# GHz S DB\n${rows('{ghz} {S11.loss} 5')}`, /S11 shows a gain/],
    ['a numbered return loss', 'Freq(GHz),Return loss 2\n1,20\n', /taken as S22/],
    [
      'traces of different designs',
      `Freq(GHz),S11(dB) a='1',S21(dB) a='2'\n1,-2,-3\n`,
      /different values of "a"/,
    ],
    [
      'a line below the header',
      'Freq(GHz),S21(dB)\nStimulus,Normalised\n1,-2\n',
      /"Stimulus,Normalised" below the header/,
    ],
    ['a phase alone', 'Freq(GHz),S11(dB),S21(deg)\n1,-2,30\n', /S21 has a phase but no magnitude/],
  ])('warns of %s', (_, text, message) => expect(warningsOf(read(text))).toMatch(message));

  it.each([
    `!Correction: S11(Off)\n!S1P File: Measurement: S11:\n${ONE_PORT}`,
    `! Measurements: S11, S12, S21, S22\n# GHz S DB\n! Freq S11:NONE S21:NONE S12:NONE S22:NONE\n${TWO_PORT}`,
    `!Correction: S11(Full)\n!S21(Full)\n!S22(Full)\n${ONE_PORT}`,
    'Freq,S21\nGHz,linear\n1,0.5\n',
    'Freq(GHz),S21(dB)\n1,0.04\n2,0.02\n',
    'Freq(GHz),Return loss at 25°C port 1\n1,20\n',
  ])('has no warning for a sound file (%#)', (text) => expect(warningsOf(read(text))).toBe(''));

  it('takes Touchstone 2 with no data order only where the order cannot matter', () => {
    const text = (s12) =>
      `[Version] 2.0\n# GHz S DB\n[Number of Ports] 2\n[Network Data]\n9 -1 1 -20 180 ${s12} -4 4\n[End]\n`;
    expectValue(read(text('-20.0001 -179.9999')), 0, 2, 1, -0.1, 0);
    expect(refusal(text('-20.1 180'))).toMatch(/Data Order\] is missing.*Add it/);
  });

  it("reads MDIF's impedances and references", () => {
    const network = read('BEGIN SP\n% freq(real) Z[1,1](complex) PortZ[1](complex)\n1e9 225 0 75 0\nEND\n');
    expect(network).toMatchObject({ format: 'MDIF', references: [75] });
    expectValue(network, 0, 1, 1, 0.5, 0);
    expectValue(read('BEGIN ACDATA\n# GHz Z RI R 75\n%F n11x n11y\n1 3 0\nEND\n'), 0, 1, 1, 0.5, 0);
  });

  it.each([
    ['a cut block', '%F n11x n11y\n1 0.5 0\n', /line 4: .*no END/],
    ['a short point', '%F n11x n11y\n1 0.5\n2 0.5 0\nEND\n', /line 4: .*the 3 numbers/],
    ['a short last point', '%F n11x n11y\n1 0.5 0\n2 0.5\nEND\n', /line 5: .*lacks/],
    ['a column named twice', '%F n11x n11x\n1 0.5 0\nEND\n', /line 1: .*S11 twice/],
    ['a word among the numbers', '%F n11x n11y\n1 0.5 x\nEND\n', /line 4: "x" is not a number/],
    ['no network', '%F gain\n1 0.5\nEND\n', /no block names/],
  ])('refuses MDIF with %s', (_, body, message) => {
    expect(refusal(`BEGIN ACDATA\n# GHz S MA R 50\n${body}`)).toMatch(message);
  });

  it('writes version 2 for unequal references, unless version 1 is asked for', () => {
    const network = read(`# GHz S DB R 50 75\n${TWO_PORT}`);
    expect(writeTouchstone(network)).toContain('[Reference] 50 75');
    expect(writeTouchstone(network, { version: 1 })).toContain('R 50 75');
  });
});

describe('a table that says too little', () => {
  it.each([
    [
      'formatted data',
      `# Channel 1\nFrequency, Formatted Data, Formatted Data\n${rows('{hz}, {S21.dB}, 0')}`,
      'f(Hz),S21(dB),-',
    ],
    ['a title of two parameters', `S11 and S21\nFreq (GHz),dB\n${rows('{ghz},{S21.dB}')}`, 'f(GHz),S21(dB)'],
    [
      'a Smith chart',
      `Meas Type,S21\nFormat,Smith\nFreq (GHz),Data,Data\n${rows('{ghz},{S21.dB},1')}`,
      'f(GHz),S21(dB),-',
    ],
    [
      'dates, and numbers in the title',
      `3,1,1,1\nWhen,X,Y\n${rows('May 5,{ghz} GHz,{S21.dB}')}`,
      '-,f,S21(dB)',
    ],
    ['a two-port of five columns', `# GHz S DB\n${rows('{ghz} 1 2 {S21.dB} 3')}`, 'f(GHz),-,-,S21(dB),-'],
    [
      'a title in prose',
      `S21 from the log of 5 May\nFreq (GHz),Data\n${rows('{ghz},{S21.dB}')}`,
      'f(GHz),S21(dB)',
    ],
    ['decimal commas between spaces', rows('{ghz} {S21.dB}').replaceAll('.', ','), 'f(GHz),S21(dB)'],
  ])('is refused with %s, and read once its columns are named', (_, text, columns) => {
    expect(problemOf(text)).toMatchObject({ remedy: 'columns' });
    expectHolds(read(text, '', { columns }), '|S21|');
  });

  it('says when the columns given do not fit', () => {
    expect(refusal('1,2,3\n', '', { columns: 'f(GHz),S21(dB)' })).toMatch(
      /line 1: there are 3 values for the 2 columns/,
    );
  });

  it('has a sweep for each of its blocks', () => {
    const text = `Frequency,Data\n${rows('{hz},-1')}Frequency,Data\n${rows('{hz},{S21.dB}')}`;
    expectHolds(read(text, '', { columns: 'f(Hz),S21(dB)', sweep: 2 }), '|S21|');
  });
});

describe('several sweeps', () => {
  it.each(FAMILIES)('are listed and picked in %s', (_, text, choices) => {
    expect(problemOf(text)).toMatchObject({
      remedy: 'sweep',
      choices,
      message: expect.stringContaining(choices[1]),
    });
    for (const sweep of [2, '2', ...(choices[1].includes('=') ? [choices[1], 'GAP = 5.0'] : [])]) {
      const network = read(text, '', { sweep });
      expectHolds(network, network.format === 'MDIF' ? 'S21' : '|S21|');
      expect(network.comments).toContain(`Sweep: ${choices[1]}`);
    }
  });

  it.each([
    ['gap=4', /over a and gap, and "gap=4" fits 2 of them. Choose one: 1 \(a=1in, gap=4mm\), 3 /],
    ['gap=5in', /fits none/],
    ['4', /fits none/],
  ])('are not picked by %s', (sweep, message) =>
    expect(refusal(FAMILIES[1][1], '', { sweep })).toMatch(message),
  );

  it('keep their parameters and parts together', () => {
    const titles = ['dB(S(1,1))', 'dB(S(2,1))', 'ang_deg(S(2,1))'].flatMap((name) =>
      [4, 5].map((gap) => `${name} [] - gap='${gap}mm'`),
    );
    const text = `Freq [GHz],${titles}\n${rows('{ghz},-1,{S11.dB},-2,{S21.dB},30,{S21.deg}')}`;
    expectHolds(read(text, '', { sweep: 'gap=5mm' }), '|S11| S21');
    const tagged = `Freq(GHz),S21 sim (dB),S21 meas (dB),S21 meas (deg)\n${rows('{ghz},-1,{S21.dB},{S21.deg}')}`;
    expectHolds(read(tagged, '', { sweep: 2 }), 'S21');
    expect(refusal('Freq(GHz),S21(dB),S21(dB),S21(deg)\n1,-1,-2,30\n')).toMatch(/which columns go together/);
  });

  it('are not found in a copy of a trace, or in a trace over time', () => {
    const block = `Meas Type,S21\nFormat,Log Mag\nFrequency,Formatted Data\n${rows('{hz},{S21.dB}')}`;
    expectHolds(read(block + block), '|S21|');
    const timed = `!PARAMETER: ,S21,S11\nPNT,FREQ1.GHZ,LOGMAG1,TIME2.NS,LOGMAG2\n${rows('{n},{ghz},{S21.dB},{n},-3')}`;
    expectHolds(read(timed), '|S21|');
  });

  it('may have their setting in the first row only', () => {
    const text = `gap,Freq(GHz),S21(dB)\n4${rows(',{ghz},-1')}5${rows(',{ghz},{S21.dB}')}`;
    expectHolds(read(text, '', { sweep: 'gap=5' }), '|S21|');
  });

  it('are not found in the segments of one sweep', () => {
    expect(read('Segment,Freq(GHz),S21(dB)\n1,1,-1\n1,2,-2\n2,2,-2\n2,3,-3\n').frequencies).toHaveLength(3);
  });
});

describe('files of one trace', () => {
  const onePort = (name, comment = '') =>
    `${comment}# GHz S DB R 50\n${rows(`{ghz} {${name}.dB} {${name}.deg}`)}`;
  const join = (...networks) =>
    joinMeasurements(networks.map((measurement, i) => ({ name: 'abc'[i], measurement })));

  it('join by their headings, their comments, or the name given', () => {
    const table = read(`Freq(MHz),S11(dB)\n${rows('{mhz},{S11.dB}')}`);
    const joined = join(
      table,
      read(onePort('S21', '! Measurement: S21\n')),
      read(onePort('S22'), '', { parameter: 's22' }),
    );
    expectHolds(joined, '|S11| S21 S22');
    expect(warningsOf(joined)).toBe('b: it is taken as S21, which it says that it holds.');
  });

  it('do not join where they clash', () => {
    expect(() => join(read(onePort('S11')), read(onePort('S21')))).toThrow('a and b both hold S11');
    expect(() => join(read(onePort('S11')), read(onePort('S21', '! S21\n').replace('10.4', '10.5')))).toThrow(
      'b has other frequencies',
    );
    expect(refusal('Freq(GHz),S11(dB),S21(dB)\n1,-1,-2\n', '', { parameter: 'S22' })).toMatch(/this has 2/);
  });
});
