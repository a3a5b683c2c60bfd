/** One machining or etching bias: every side wall, iris face, post, wire and septum lies back by the same distance. */
import type { Design, Section } from '@castellan/core';
import { guideWidth } from './dimensions';
import type { Unknown } from './unknown';

/** +1 if the junction's metal face belongs to `b`, −1 if to `a`, and 0 if to both or neither. */
function faceOwner(a: Section, b: Section): number {
  const shift = (b.offset ?? 0) - (a.offset ?? 0);
  const step = (a.width - b.width) / 2;
  const sign = (gap: number): number => (Math.abs(gap) < 1e-9 * a.width ? 0 : Math.sign(gap));
  const walls = Math.sign(sign(step + shift) + sign(step - shift));
  return walls || Math.sign((b.septa?.length ?? 0) - (a.septa?.length ?? 0));
}

/** A positive bias takes metal away. The ports stay where they are, and what has no thickness keeps none. */
export function withBias(design: Design, bias: number): Design {
  const { sections } = design;
  const moved = (junction: number): number => {
    const [a, b] = [sections[junction - 1], sections[junction]];
    return a?.length && b?.length ? bias * faceOwner(a, b) : 0;
  };
  const biased = sections.map((section, i) => {
    const { width, length, posts, lattice, septa } = section;
    return {
      ...section,
      width: width + 2 * bias,
      length: length + moved(i + 1) - moved(i),
      ...(posts && {
        posts: posts.map((post) => ({ ...post, z: post.z - moved(i), radius: post.radius - bias })),
      }),
      ...(lattice && { lattice: { ...lattice, radius: lattice.radius - bias } }),
      ...(septa && {
        septa: septa.map((septum) => ({
          ...septum,
          thickness: septum.thickness && septum.thickness - 2 * bias,
        })),
      }),
    };
  });
  return { ...design, sections: biased };
}

export function biasUnknowns(design: Design): Unknown[] {
  const width = guideWidth(design);
  return [
    {
      cause: 'bias',
      label: 'bias',
      quantity: 'length',
      start: 0,
      lower: -0.05 * width,
      upper: 0.05 * width,
      plausible: [-0.02 * width, 0.02 * width],
      step: 2e-7 * width,
      spread: 0.02 * width,
      resolution: () => 3e-4 * width,
      // A cavity grows by twice the bias both ways, and its openings widen too.
      shifted: (shift) => (shift * width) / 3,
      apply: withBias,
    },
  ];
}
