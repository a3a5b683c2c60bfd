import { coverageOf, InputError, sParameter } from '@castellan/core';
import { expect } from 'vitest';
import { measuredParameters, readMeasurement } from '../../src/measurement';
import { POINTS } from './layouts';

export const read = (content, name = '', more = {}) => readMeasurement({ name, content, ...more });

export function expectValue(network, point, row, column, re, im) {
  const value = sParameter(network, point, row, column);
  expect(value.re).toBeCloseTo(re, 9);
  expect(value.im).toBeCloseTo(im, 9);
}

export function expectSameNetwork(actual, expected, within = 1e-10) {
  expect(actual.ports).toBe(expected.ports);
  expect([...actual.frequencies]).toEqual([...expected.frequencies]);
  expect(Math.max(...expected.s.map((value, i) => Math.abs(value - actual.s[i])))).toBeLessThan(within);
}

/** The message of the refusal, which must be an InputError. */
export function refusal(content, name = '', more = {}) {
  try {
    read(content, name, more);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return (error as Error).message;
  }
  throw new Error('The file was accepted.');
}

export const warningsOf = ({ warnings }) =>
  warnings.map(({ place, message }) => `${place}: ${message}`).join('\n');

/** The first problem of the refusal, with its remedy. */
export function problemOf(content, more = {}) {
  try {
    read(content, '', more);
  } catch (error) {
    return (error as InputError).problems[0];
  }
  throw new Error('The file was accepted.');
}

/** That a network holds just these parameters of the layouts' two-port. Those between bars have no phase. */
export function expectHolds(network, parameters) {
  expect([...network.frequencies]).toEqual(POINTS.map(({ hz }) => hz));
  const found = measuredParameters(network).map((name) => {
    const [row, column] = [Number(name[1]), Number(name[2])];
    const hasPhase = coverageOf(network, row, column) === 'complex';
    POINTS.forEach(({ [name]: { re, im, mag } }, i) =>
      expectValue(network, i, row, column, hasPhase ? re : mag, hasPhase ? im : 0),
    );
    return hasPhase ? name : `|${name}|`;
  });
  expect(found.join(' ')).toBe(parameters);
}
