import { InputError } from '@castellan/core';

/** Why an edit cannot be made. Paths in it are shown as the window counts them. */
export const refusal = (message: string): InputError => new InputError({ place: '', message });
