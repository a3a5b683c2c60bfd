import { LIMITS, SIDES, type Design } from '@castellan/core';
import * as z from 'zod';
import {
  choice,
  finite,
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
import { specificationSchema, type SpecificationContent } from '../specification/schema';
import { sParameter, viewSchema } from './view-schema';

const fromCentre = finite.describe("Across the guide, from the section's centre.");

const sectionName = text.describe('The name of a section.');

const section = object({
  name: text.optional().describe('What runs, windows, ports and parameter paths call this section.'),
  from: object({
    section: text.describe('The name of an earlier section.'),
    side: choice(SIDES).describe("In that section's own axes."),
    offset: finite
      .optional()
      .describe("From the middle of the side, along that section's own z or x. The default is 0."),
  })
    .optional()
    .describe(
      'Starts a new run out of one side of an earlier section. The sections after it carry the run on.',
    ),
  width: positive,
  length: nonNegative.describe(
    "0 makes an inner section an infinitely thin iris, and puts an end section's port on its junction.",
  ),
  offset: finite.optional().describe("Position of the section's centre across the guide. The default is 0."),
  height: positive.optional().describe("The default is the design's."),
  offsetY: finite.optional().describe("Moves the section's centre up. The default is 0."),
  medium: text.optional().describe('A name from "media". Leave it out for vacuum.'),
  posts: list(
    object({
      x: fromCentre,
      z: finite.describe("Along the guide, from the section's start."),
      radius: positive,
    }),
    0,
    LIMITS.posts,
  )
    .optional()
    .describe('Metal cylinders from floor to ceiling, each wholly inside the section.'),
  lattice: object({
    radius: positive,
    spacing: positive,
    rows: integer(1, LIMITS.posts).describe('Wires along the guide.'),
    columns: integer(1, LIMITS.posts).describe('Wires across the guide.'),
  })
    .optional()
    .describe('A square lattice of real wires from floor to ceiling, centred in the section.'),
  septa: list(object({ x: fromCentre, thickness: positive }), 0, LIMITS.septaPerSection)
    .optional()
    .describe('Metal sheets from floor to ceiling, as long as the section.'),
});

const wallWindow = object({
  between: z.tuple([sectionName, sectionName], 'a list of two names'),
  width: positive,
  offset: finite
    .optional()
    .describe("From the middle of the stretch where they face, along the design's z or x. The default is 0."),
  medium: section.shape.medium,
});

// `checkDesign` tests the sign of each listed frequency: it stops at a few problems, where zod would list a million.
const listedFrequency = finite.meta({ exclusiveMinimum: 0 });

const sweep = z.union(
  [
    object({ start: positive, stop: positive, points: integer(1, LIMITS.points) }),
    object({ frequencies: list(listedFrequency, 1, LIMITS.points).describe('In rising order.') }),
  ],
  '{ "start", "stop", "points" } or { "frequencies" }',
);

const parameter = text.describe('The path of a dimension or material value, such as sections[3].width.');
const parameters = list(parameter, 0, LIMITS.goals).optional();

const variable = object({
  parameter,
  linked: parameters.describe('Parameters that move by the same amount.'),
  opposed: parameters.describe('Parameters that move by the opposite amount.'),
  min: finite,
  max: finite,
});

const maskLimit = object({
  parameter: sParameter,
  start: positive,
  stop: positive,
  min: finite.optional().describe('dB'),
  max: finite.optional().describe('dB. A return loss of 20 dB is a max of -20 on S11.'),
});

const connection = object({
  port: z.union([text, integer(1, LIMITS.ports)], "a port's name or number"),
  filePort: integer(1, 999),
  extension: finite.optional().describe("Length of guide out to the analyser's reference plane."),
});

const tolerance = object({
  parameter,
  plusMinus: nonNegative,
  distribution: choice(['uniform', 'normal'])
    .optional()
    .describe('uniform (the default) fills the range; normal puts three standard deviations at its ends.'),
});

const pair = (item: z.ZodNumber): z.ZodType<[number, number]> =>
  z.tuple([item, item], 'a list of two numbers');

const measurement = object({
  name: text.describe("The original file's name."),
  content: text.describe("The original file's text."),
  ports: pair(integer(1, 999)).optional().describe("The two ports of the file that are the filter's."),
  portExtension: pair(finite)
    .optional()
    .describe("Length of guide between each of the filter's ports and the analyser's reference plane."),
  connections: list(connection, 1, LIMITS.ports)
    .optional()
    .describe(
      "In place of ports and portExtension: where the file's ports were joined on. The other ports were matched.",
    ),
});

type DesignContent = Omit<Design, 'specification'> & { readonly specification?: SpecificationContent };

export const designSchema: z.ZodType<DesignContent> = object({
  ...heading,
  height: positive.describe('Floor to ceiling, along the electric field, of each section that gives none.'),
  ...metal,
  media: z.record(text, medium, 'an object that gives each medium a name').optional(),
  sections: list(section, 1, LIMITS.sections).describe(
    'Each follows the one before it, unless it has "from".',
  ),
  windows: list(wallWindow, 0, LIMITS.windows)
    .optional()
    .describe('Openings through the wall between two sections that face each other.'),
  ports: list(sectionName, 1, LIMITS.ports)
    .optional()
    .describe(
      'A port is at the start of the first section, or the far end of any other. The default is the first and the last.',
    ),
  sweep,
  variables: list(variable, 0, LIMITS.goals).optional().describe('What the optimiser may move, and how far.'),
  mask: list(maskLimit, 0, LIMITS.goals).optional().describe('Limits that the response is judged against.'),
  tolerances: list(tolerance, 0, LIMITS.goals).optional().describe('How far values stray in manufacture.'),
  measurements: list(measurement, 0, LIMITS.measurements)
    .optional()
    .describe('Measurements kept with the design.'),
  specification: specificationSchema
    .optional()
    .describe('What was asked of this design: a specification file without "format", in its own units.'),
  view: viewSchema.optional().describe('How the app shows the response.'),
});
