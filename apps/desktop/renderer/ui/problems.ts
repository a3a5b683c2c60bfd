import { InputError, type Problem } from '@castellan/core';
import { inWindowTerms, placeName, sentence } from './format';

export function problemText({ place, message }: Problem): string {
  return place ? `${placeName(place)}: ${inWindowTerms(message)}` : sentence(inWindowTerms(message));
}

/** How Chromium, Firefox and Safari word a module or a file that did not arrive. */
const FAILED_LOAD =
  /failed to fetch|dynamically imported module|importing a module script failed|NetworkError when|^load failed/i;

/** The parts of the app that few jobs need are loaded only when they are first used. */
export function unloadedText(): string {
  const harmless = 'Your design is unharmed, and Save still works.';
  return location.protocol === 'http:'
    ? `Castellan’s server has stopped, or has been rebuilt, so this part of the app could not be loaded. ${harmless} Run “castellan app --port ${location.port}” and try again. If that does not help, save and reload this page.`
    : `Part of the app could not be loaded. ${harmless} Save, and start Castellan again.`;
}

export function errorLines(error: unknown): string[] {
  if (error instanceof InputError) return error.problems.map(problemText);
  const message = error instanceof Error ? error.message : String(error);
  return [FAILED_LOAD.test(message) ? unloadedText() : message];
}
