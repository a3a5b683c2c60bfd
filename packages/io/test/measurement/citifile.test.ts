import { describe, expect, it } from 'vitest';
import { expectSameNetwork, expectValue, read, refusal } from './support';

const LIST = 'VAR_LIST_BEGIN\n1E9\n3E9\nVAR_LIST_END\n';
const HEAD = 'CITIFILE A.01.01\n#NA VERSION 1\nNAME DATA\nVAR Freq MAG 2\n';
const [S12, S21] = ['BEGIN\n0.1,0.2\n0.3,0.4\nEND\n', 'BEGIN\n-20.0,90\n-40.0,0\nEND\n'];
const CLEAN = `${HEAD}DATA S[1,2] RI\nDATA S[2,1] DBANGLE\n${LIST}${S12}${S21}`;

describe('CITIfile', () => {
  it('maps blocks by their names', () => {
    const network = read(CLEAN, 'wrong.s1p');
    expect(network).toMatchObject({ format: 'CITIfile', coverage: ['none', 'complex', 'complex', 'none'] });
    expectValue(network, 1, 1, 2, 0.3, 0.4);
    expectValue(network, 0, 2, 1, 0, 0.1);
  });

  it.each([
    ['a segment list', CLEAN.replace(LIST, 'SEG_LIST_BEGIN\nSEG 1E9 3E9 2\nSEG_LIST_END\n')],
    [
      'lower case, comments and blank lines',
      `! note\n\n${CLEAN.toLowerCase().replaceAll('\n', ' \r\n\r\n')}`,
    ],
    ['decimal commas', CLEAN.replace(S12, 'BEGIN\n0,1, 0,2\n0,3; 0,4\nEND\n')],
    ['other arrays', CLEAN.replace('DATA S[2', 'DATA Gamma[1] RI\nDATA S[2').replace(S12, S12 + S12)],
    [
      'a package for each trace',
      `${HEAD}DATA S[2,1] DBANGLE\n${LIST}${S21}${HEAD}DATA S[1,2] RI\n${LIST}${S12}`,
    ],
  ])('gives the clean result with %s', (_, content) => {
    expectSameNetwork(read(content), read(CLEAN));
  });

  it('reads a magnitude alone, and the reference', () => {
    const text = `${HEAD}DATA S[1,1] DB\nDATA PORTZ[1] RI\n${LIST}BEGIN\n-20\n-40\nEND\nBEGIN\n75,0\n75,0\nEND\n`;
    expect(read(text)).toMatchObject({ coverage: ['magnitude'], references: [75] });
  });

  it('reads a reference that is given in decibels', () => {
    const text = `${HEAD}DATA S[1,1] DB\nDATA PortZ[1] DBANGLE\n${LIST}BEGIN\n-20\n-40\nEND\nBEGIN\n${'33.9794001,0\n'.repeat(2)}END\n`;
    expect(read(text).references).toEqual([50]);
  });

  it.each([
    ['a cut block', CLEAN.slice(0, -4), /line 17: .*no END/],
    ['a missing block', CLEAN.replace(S21, ''), /line 14: .*ends before the data/],
    ['a lost row', CLEAN.replace('0.3,0.4\n', ''), /line 12: S\[1,2\] has 1 points/],
    ['half a pair', CLEAN.replace(',0.4', ''), /line 13: there are 1 numbers/],
    ['no frequencies', CLEAN.replace(LIST, ''), /line 4: .*does not list its frequencies/],
    [
      'a variable with no values',
      CLEAN.replace('DATA S', 'VAR W MAG 3\nDATA S'),
      /line 5: .*3 values of "W"/,
    ],
    ['an unknown format', CLEAN.replace('DBANGLE', 'POLAR'), /line 6: "POLAR"/],
    ['an absurd segment', CLEAN.replace(LIST, 'SEG_LIST_BEGIN\nSEG 1 2 1E12\nSEG_LIST_END\n'), /line 8: /],
  ])('refuses %s', (_, content, message) => {
    expect(refusal(content)).toMatch(message);
  });
});
