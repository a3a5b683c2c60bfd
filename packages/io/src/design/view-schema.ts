import { DISPLAYS, LIMITS, PLOT_AXES, S_PARAMETER, type SavedView, type SParameter } from '@castellan/core';
import * as z from 'zod';
import { choice, finite, integer, list, object, positive, text } from '../document/schema';

/** An object in which each of `keys` may hold a `value`. */
function someOf<Value>(
  keys: readonly string[],
  value: z.ZodType<Value>,
): z.ZodType<Record<string, Value | undefined>> {
  return object(Object.fromEntries(keys.map((key) => [key, value.optional()])));
}

const AN_S_PARAMETER = 'an S-parameter, such as "S11" or "S21"';
export const sParameter = z
  .string(AN_S_PARAMETER)
  .regex(S_PARAMETER, AN_S_PARAMETER) as z.ZodType<SParameter>;

const marker = object({
  frequency: positive,
  relativeTo: integer(1, LIMITS.markers)
    .optional()
    .describe('Makes it a delta marker, read against the marker of this number, counted from 1.'),
  down: positive
    .optional()
    .describe(
      'Makes it a bandwidth marker, which finds where a trace has fallen by this many dB on either side.',
    ),
  parameter: sParameter.optional().describe("A bandwidth marker's trace. The default is S21."),
});

const memory = object({
  name: text,
  frequencies: list(finite, 1, LIMITS.memoryPoints).describe('In rising order.'),
  s: list(finite, 2, 8 * LIMITS.memoryPoints).describe(
    'For each frequency, the real and imaginary parts of the S-parameters, row by row: S11, S12, S21, S22.',
  ),
});

export const viewSchema: z.ZodType<SavedView> = object({
  display: choice(DISPLAYS).optional().describe('The default is magnitude.'),
  parameters: someOf(DISPLAYS, list(sParameter, 0, LIMITS.ports ** 2))
    .optional()
    .describe('What each display draws.'),
  unwrapPhase: z.boolean('true or false').optional(),
  axes: someOf(PLOT_AXES, object({ min: finite, max: finite }))
    .optional()
    .describe('Fixed limits: in the frequency unit, dB, degrees, degrees, ns and as a ratio.'),
  markers: list(marker, 0, LIMITS.markers).optional(),
  memories: list(memory, 0, LIMITS.memories).optional().describe('Responses kept to compare with.'),
});
