import { magnitudes } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import { expectSameNetwork, expectValue, read, refusal, warningsOf } from './support';

const HEADER = 'Freq(Hz),S21(DB),S21(DEG)';
const ROWS = '9500000000,-20.0,90.0\n10500000000,-40.0,-180.0\n';
const CLEAN = `${HEADER}\n${ROWS}`;
const IN_GHZ = '9.5,-20.0,90.0\n10.5,-40.0,-180.0\n';
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

describe('CSV', () => {
  it('reads named columns, and leaves the others not measured', () => {
    const network = read(CLEAN);
    expect(network).toMatchObject({
      format: 'CSV',
      coverage: ['none', 'none', 'complex', 'none'],
      warnings: [],
    });
    expect([...network.frequencies]).toEqual([9.5e9, 10.5e9]);
    expectValue(network, 0, 2, 1, 0, 0.1);
    expectValue(network, 1, 2, 1, -0.01, 0);
  });

  it.each([
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['semicolons and decimal commas', european(CLEAN)],
    ['quoted decimal commas', `${HEADER}\n9500000000,"-20,0","90,0"\n10500000000,"-40,0",-180\n`],
    ['quotes', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['spaces', `Freq (GHz) S21 (dB) S21 (deg)\n${IN_GHZ.replaceAll(',', '   ')}`],
    ['aligned columns', `Frequency GHz    S21 dB    S21 phase\n${IN_GHZ.replaceAll(',', '   ')}`],
    ['grouped digits', `${HEADER}\n"9,500,000,000",-20.0,90\n"10,500,000,000.0",-40,-180\n`],
    ['a Unicode minus', CLEAN.replaceAll('-', '−')],
    ['titles and empty rows', `sep=,\nFilter 2, run 3, 20.5 C\nPoints,2\n,,\n\n${HEADER}\n,,\n${ROWS}\n,,\n`],
    ['a footer', `${CLEAN}Exported by the lab\n`],
    ['BEGIN and END', `!CSV A.01.01\n!Date: 5 May\n\nBEGIN CH1_DATA\n${CLEAN}END\n`],
    ['an index and a note', `,${HEADER},Note\n0,9500000000,-20,90,ok\n1,10500000000,-40,-180,\n`],
    ['another column order', 'S21 Phase (°),S21 Mag (dB),Frequency / MHz\n90,-20,9500\n-180,-40,10500\n'],
    ['a row of units', `Frequency,S21,S21\nGHz,dB,deg\n${IN_GHZ}`],
    ['a row of units in a comment', `# Frequency,S21,S21\n# GHz,dB,deg\n${IN_GHZ}`],
    ['units in the cells', 'freq,dB(S(2,1)),phase(S(2,1))\n9500 MHz,-20,90\n10.5 GHz,-40,-180\n'],
    ['a header in a comment', `# freq_ghz s21_db s21_deg\n${IN_GHZ.replaceAll(',', ' ')}`],
    ['a quoted comment', `"% ${HEADER}"\n${ROWS}`],
    ['re: and im:', '# Version 1.00\n#\nfreq[Hz];re:Trc1_S21;im:Trc1_S21;\n9.5e9;0;0.1;\n10.5e9;-0.01;0;\n'],
    ["a simulator's headings", `Freq [GHz],dB(S(2,1)) [],ang_deg(S(2,1)) [deg]\n${IN_GHZ}`],
    [
      'words after its dash',
      `Freq [GHz],dB(S(2,1)) [] - Phase plot,ang_deg(S(2,1)) [deg] - Phase plot\n${IN_GHZ}`,
    ],
    ['named ports', `"Freq [GHz]","dB(S(Port2:1,Port1:1)) []","cang_deg(S(Port2:1,Port1:1))"\n${IN_GHZ}`],
    ['run-together headings', 'FREQ.GHZ,ReS21,S21IM\n9.5,0,0.1\n10.5,-0.01,0\n'],
    ['radians', `f/GHz,|S21|,arg(S21) [rad]\n9.5,0.1,${Math.PI / 2}\n10.5,0.01,${Math.PI}\n`],
    ['hertz with no unit', `Frequency,S21 Log Mag,S21 Phase\n${ROWS}`],
    [
      'one block for magnitude and one for phase',
      '! DATA Freq,S21\n! FREQ UNIT Hz\n! DATA UNIT dB\nBEGIN\n9.5e9,-20\n10.5e9,-40\nEND\n' +
        '! DATA Freq,S21\n! FREQ UNIT Hz\n! DATA UNIT Degrees\nBEGIN\n9.5e9,90\n10.5e9,-180\nEND\n',
    ],
    ['UTF-16 and CRLF', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('gives the clean result with %s', (_, content) => {
    for (const name of ['a.csv', 'a.txt']) expectSameNetwork(read(content, name), read(CLEAN));
    expect(read(content).coverage).toEqual(read(CLEAN).coverage);
  });

  it('keeps a magnitude with no phase as such', () => {
    const network = read('Freq [GHz],dB(S(1,1)) [],S21 (mag),S22 VSWR\n1,-20,0.5,3\n');
    expect(network.coverage).toEqual(['magnitude', 'none', 'magnitude', 'magnitude']);
    expect([...network.s]).toEqual([0.1, 0, 0, 0, 0.5, 0, 0.5, 0]);
  });

  it.each(['', '-'])('reads losses written with the sign "%s"', (sign) => {
    const network = read(`Freq (GHz),Return loss (dB),Insertion loss (dB)\n1,${sign}20,${sign}40\n`);
    expect([magnitudes(network, 1, 1)[0], magnitudes(network, 2, 1)[0]]).toEqual([0.1, 0.01]);
  });

  it.each(['Return loss out-of-band', 'Return loss rev A', 'Return loss DUT 3', 'VSWR 2:1', 'S11 format=dB'])(
    'reads "%s" as S11',
    (heading) => expect(read(`Freq(GHz),${heading}\n1,1\n`).coverage).toEqual(['magnitude']),
  );

  it('does not take a derived quantity for its S-parameter', () => {
    const network = read(
      'Freq(Hz),S21(dB),S21 Delay(s),S11 Re (ohm),S11 Im (ohm),Sdd21(dB),S12/S11 (dB)\n1,-20,1,2,3,4,5\n',
    );
    expect(network.coverage).toEqual(['none', 'none', 'magnitude', 'none']);
    expect(warningsOf(network)).toMatch(/line 1: the column "S21 Delay\(s\)"/);
  });

  it('takes the columns from the user where the file does not say', () => {
    const text = `# Channel 1\nFrequency, Formatted Data, Formatted Data\n${ROWS}`;
    expect(refusal(text)).toMatch(/line 2: .*does not name a frequency and an S-parameter/);
    expectSameNetwork(read(text, '', { columns: HEADER }), read(CLEAN));
    expect(read(ROWS, '', { columns: 'Freq(Hz),S11(dB),-' }).coverage).toEqual(['magnitude']);
  });

  it.each([
    ['no header', ROWS, /line 1: the data need a header/],
    ['no frequency unit', `Freq,S21(dB),S21(deg)\n${IN_GHZ}`, /line 1: "Freq" has no unit/],
    ['no kind of value', 'Freq(GHz),S21\n1,0.5\n', /line 1: .*does not say what it holds/],
    [
      'a phase that may be radians',
      'Freq(GHz),S21 dB,S21 phase\n1,-1,3\n2,-1,-2\n',
      /line 1: .*degrees or radians/,
    ],
    ['a magnitude of either sign', 'Freq(GHz),S21 magnitude\n1,-3\n2,3\n', /line 2: .*dB/],
    ['half a complex number', 'Freq(GHz),S21(re)\n1,0.5\n', /line 1: S21 needs/],
    ['the same trace twice', 'Freq(GHz),S21(dB),Mem S21(dB)\n1,-1,-2\n', /line 1: .*2 sweeps/],
    ['a cut row', CLEAN.slice(0, -8), /line 3: there are 2 values.*cut off/],
    ['a row cut after a comma', CLEAN.slice(0, -7), /line 3: the cell under "S21\(DEG\)" is empty/],
    ['a row cut in its frequency', `${CLEAN}115`, /line 4: there are 1 values/],
    [
      'a mark that may group thousands',
      'Freq(MHz);S21(dB)\n9.500;-20\n9.750;-3\n',
      /line 2: "9.500" is ambiguous/,
    ],
    [
      'a spreadsheet error for a frequency',
      CLEAN.replace('10500000000', '#DIV/0!'),
      /line 3: "#DIV\/0!" is not/,
    ],
    ['a first frequency that is no number', 'Freq(GHz),S21(dB)\nNaN,-20\n2,-3\n', /line 2: "NaN" is not/],
    ['a first frequency that is missing', 'Freq(GHz),S21(dB)\n,-20\n2,-3\n', /line 2: .*is empty/],
    ['a first row that is text', 'Freq(GHz),S21(dB)\nlow,-20\n2,-3\n', /line 2: .*among the data/],
    ['a header alone', `${HEADER}\n`, /line 1: this header has no data/],
    ['a long log of something else', 'retry 1 of 5\n'.repeat(9000), /line 5001: .*too much text/],
    ['no END', `BEGIN CH1_DATA\n${CLEAN}`, /line 4: .*no END/],
    ['unquoted decimal commas', CLEAN.replaceAll('.', ','), /line 2: .*decimal mark/],
    ['a thousands separator', 'Freq(MHz);S21(dB)\n9,500;-20.5\n', /line 2: .*ambiguous/],
    ['a word among the numbers', CLEAN.replace('-40.0', '#N/A'), /line 3: "#N\/A" is not a number/],
    ['a damaged first row', CLEAN.replace('-20.0,90.0', 'x,y'), /line 2: "x" is not a number/],
    [
      'text among the rows',
      CLEAN.replace('\n105', '\noverload\n105'),
      /line 3: "overload" is among the data/,
    ],
    ['rounded frequencies', `${HEADER}\n${'9.50E+09,-1,10\n'.repeat(3)}`, /line 4: .*too few digits/],
    ['blocks on different sweeps', `${CLEAN}Freq(Hz),S11(dB)\n1,-3\n`, /line 4: the file holds 2 sweeps/],
    [
      'an absurd port',
      `Freq(Hz),S999_999(dB)\n${Array.from({ length: 20 }, (_, i) => `${i},-1\n`).join('')}`,
      /too many/,
    ],
  ])('refuses %s', (_, content, message) => {
    expect(refusal(content, 'a.csv')).toMatch(message);
  });
});
