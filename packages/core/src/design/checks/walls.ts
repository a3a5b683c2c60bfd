/** Checks on septa and milled corners. */
import { AXES, axisOf, extentOf, otherAxis } from '../../structure/axes';
import { pathOf, type Structure } from '../../structure/structure';
import type { Design } from '../design';
import type { Report } from './report';

/** Gaps below this share of a section's width are rounding: the two things touch, or fit exactly. */
export const ROUNDING = 1e-9;

export function checkSepta({ sections }: Design, report: Report): void {
  sections.forEach(({ septa, width }, i) =>
    septa?.forEach(({ x, thickness }, k) => {
      const slack = ROUNDING * width;
      const place = `sections[${i}].septa[${k}]`;
      const found = (): string =>
        `found a septum ${report.length(thickness)} thick at x = ${report.length(x)}`;
      if (thickness >= width - slack)
        return report.add(
          place,
          `${found()}, which closes the guide; expected less than its width, ${report.length(width)}`,
        );
      const room = (width - thickness) / 2;
      if (Math.abs(x) >= room - slack)
        return report.add(
          place,
          `${found()}, which reaches a side wall; expected |x| below ${report.length(room)}`,
        );
      const other = septa.findIndex((s) => Math.abs(s.x - x) <= (s.thickness + thickness) / 2 + slack);
      if (other < k)
        report.add(
          place,
          `${found()}, which touches or overlaps septa[${other}]; expected a gap between them`,
        );
    }),
  );
}

/** Reports the one corner that limits the radius most. */
export function checkCorners(_: Design, report: Report, { blocks, corners, cornerRadius }: Structure): void {
  let [largest, reason] = [Infinity, ''];
  corners.forEach(({ block: index, ends, walls }, i) => {
    const block = blocks[index];
    const [path, along] = [pathOf(block), axisOf(block.heading)];
    const limit = (room: number, why: string): void => {
      if (room < largest && cornerRadius > room + ROUNDING * block.width) [largest, reason] = [room, why];
    };
    // A block's corners are listed together.
    const siblings = corners.slice(Math.max(0, i - 3), i + 4).filter((other) => other.block === index);
    for (const axis of AXES.toReversed()) {
      const { length, opening } = walls[axis];
      const size = axis === along ? 'length' : 'width';
      const isShared = siblings.some(
        (other) => other.ends[axis] !== ends[axis] && other.ends[otherAxis(axis)] === ends[otherAxis(axis)],
      );
      if (opening) {
        const route = opening.route[0] === index ? opening.route : opening.route.toReversed();
        const next = route
          .slice(1)
          .find((step) => extentOf(blocks[step], axis)[ends[axis]] === opening.span[ends[axis]]);
        const neighbour = pathOf(blocks[next ?? route[1]]);
        limit(
          length,
          axis === along
            ? `the wall from a corner of ${path} to ${neighbour}`
            : `the depth of the step from ${path} to ${neighbour}`,
        );
      } else if (isShared && block.kind !== 'lead')
        limit(length / 2, `half the ${size} of ${path}, which is rounded at both ends`);
      else limit(block.kind === 'lead' ? 0 : length, `the ${size} of ${path}`);
    }
    const side = ends[otherAxis(along)];
    block.septa.forEach((septum, k) =>
      limit(
        Math.abs(septum[side] - extentOf(block, otherAxis(along))[side]),
        `the gap from the wall to ${path}.septa[${k}]`,
      ),
    );
  });
  if (reason)
    report.add(
      'cornerRadius',
      `found ${report.length(cornerRadius)}, which does not fit; expected at most ${report.length(largest)}, ${reason}`,
    );
}
