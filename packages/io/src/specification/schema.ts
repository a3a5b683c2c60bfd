import { MAX_ORDER, MAX_RESONANCE, ZERO_LAYOUTS } from '@castellan/core';
import * as z from 'zod';
import {
  choice,
  heading,
  integer,
  list,
  medium,
  metal,
  nonNegative,
  object,
  positive,
  text,
} from '../document/schema';

const MOST_REJECTION_POINTS = 100;

const standard = text.describe('A standard size, from "WR-650" to "WR-3".');
const fill = z
  .union([text, medium], 'the name of a substrate, or an object such as { "permittivity": 2.2 }')
  .optional()
  .describe('What fills the guide. Leave it out for vacuum.');

const guide = z.union(
  [standard, object({ width: positive, height: positive, medium: fill }), object({ standard, medium: fill })],
  'a name such as "WR-90", { "width", "height" } or { "standard" }',
);

const coupling = object({
  kind: choice(['iris', 'post', 'septum']),
  thickness: nonNegative.optional().describe('Of each iris, or of the septum. Posts have none.'),
});

const attenuation = positive.describe('The least, in dB.');
const rejection = z.union(
  [object({ frequency: positive, attenuation }), object({ start: positive, stop: positive, attenuation })],
  '{ "frequency", "attenuation" } or { "start", "stop", "attenuation" }',
);

export const specificationSchema = object({
  ...heading,
  guide,
  passband: object({ start: positive, stop: positive }).describe('The equal-ripple band.'),
  returnLoss: positive.describe('The least in the passband, in dB.'),
  order: integer(1, MAX_ORDER)
    .optional()
    .describe('The number of resonators. Leave it out for the least that meets "rejection".'),
  rejection: list(rejection, 0, MOST_REJECTION_POINTS).optional(),
  zeros: list(positive, 0, MAX_ORDER).optional().describe('The frequencies of transmission zeros.'),
  maximumZeros: integer(0, MAX_ORDER)
    .optional()
    .describe('In place of "zeros": how many may be placed to meet "rejection". The default is none.'),
  layout: choice(ZERO_LAYOUTS)
    .optional()
    .describe('How the zeros are made. Leave it out for whichever works.'),
  coupling,
  resonance: integer(1, MAX_RESONANCE)
    .optional()
    .describe('Half wavelengths in a cavity: 1 for TE101 (the default), 2 for TE102.'),
  ...metal,
  wallConductivity: z
    .union([positive, text], 'a number greater than 0, or the name of a metal')
    .optional()
    .describe('S/m, or a name such as "copper". Leave it out for perfect metal.'),
  minimumFeature: nonNegative
    .optional()
    .describe('The smallest opening, gap, post diameter or strip length that can be made.'),
});

export type SpecificationContent = z.output<typeof specificationSchema>;
