import { InputError, withGoalsMoved, type Design, type Medium } from '@castellan/core';
import { withValue } from './withValue';

export function freeMediumName({ media = {} }: Design, wanted: string): string {
  let name = wanted;
  for (let n = 2; Object.hasOwn(media, name); n++) name = `${wanted}-${n}`;
  return name;
}

function withSectionMedia(design: Design, map: (medium?: string) => string | undefined): Design {
  const filled = <Part extends { readonly medium?: string }>(part: Part): Part =>
    withValue(part, ['medium'], map(part.medium));
  const sections = design.sections.map(filled);
  return withValue({ ...design, sections }, ['windows'], design.windows?.map(filled));
}

export const withMedium = (design: Design, name: string, medium: Medium): Design =>
  withValue(design, ['media', name], medium);

export const filledWith = (design: Design, name: string): Design => withSectionMedia(design, () => name);

/** The sections and windows that it filled become empty. */
export function withoutMedium(design: Design, name: string): Design {
  const emptied = withSectionMedia(design, (medium) => (medium === name ? undefined : medium));
  return withValue(
    emptied,
    Object.keys(design.media ?? {}).length > 1 ? ['media', name] : ['media'],
    undefined,
  );
}

export function withMediumRenamed(design: Design, from: string, to: string): Design {
  const { media = {} } = design;
  if (to === '' || to === '__proto__' || Object.hasOwn(media, to))
    throw new InputError({ place: '', message: 'give the medium a name that no other has' });
  const renamed = Object.fromEntries(
    Object.entries(media).map(([name, medium]) => [name === from ? to : name, medium]),
  );
  const next = withSectionMedia({ ...design, media: renamed }, (medium) => (medium === from ? to : medium));
  return withGoalsMoved(design, next, (keys) =>
    keys[0] === 'media' && keys[1] === from ? keys.with(1, to) : keys,
  );
}
