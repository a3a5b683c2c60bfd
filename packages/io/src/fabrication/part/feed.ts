/** The tapered microstrip at each port. */
import {
  axisOf,
  boundsOf,
  faceOfBounds,
  hasViaWalls,
  hostPermittivity,
  InputError,
  mediumOf,
  outline,
  pointOf,
  polygonLoop,
  signOf,
  turned,
  solidSection,
  type Design,
  type Loop,
  type PlanBounds,
  type PlanPoint,
  type Side,
} from '@castellan/core';
import type { ExportOptions } from '../options';
import { lineRatio, taperLength, taperRatio } from './microstrip';
import type { Allowances } from './part';

export const FEED_CAVEAT = 'The taper is a first-order design and no part of the full-wave result.';

export interface Feed {
  readonly port: number;
  /** The way that it runs from its port. */
  readonly facing: Side;
  readonly impedance: number;
  /** Position of the strip's centre line across the guide. */
  readonly centre: number;
  readonly guideWidth: number;
  readonly lineWidth: number;
  readonly taperWidth: number;
  /** Along the guide: the port, the narrow end of the taper, and the free end of the line. */
  readonly stations: readonly [number, number, number];
}

export function designFeeds(design: Design, options: ExportOptions, frequency: number): Feed[] {
  const { impedance = 50 } = options;
  const { height, sections } = design;
  const { ports: given } = outline(design);
  // Via walls count at their equivalent width.
  const solid = sections.map((section, i) =>
    given.some((port) => port.section === i) && hasViaWalls(section) ? solidSection(section, i) : section,
  );
  const { ports } = outline({ ...design, sections: solid });
  const feeds = ports.map((mouth, i): Feed => {
    const { facing, at: start, span } = faceOfBounds(mouth, mouth.facing);
    const guide = { ...sections[mouth.section], width: span[1] - span[0] };
    const permittivity = hostPermittivity(mediumOf(design, guide));
    const [line, taper] = [
      lineRatio(impedance, permittivity),
      taperRatio(guide.width / height, permittivity),
    ];
    if (!line || !taper) {
      const strip = line ? 'taper' : `${impedance} Ω line`;
      throw new InputError({
        place: 'feed',
        message: `the ${strip} would be outside 0.01 to 100 substrate heights wide, where its formulas hold; change the ${line ? 'height' : 'impedance'}, or set the feed to none`,
      });
    }
    const outward = signOf(facing);
    const length = taperLength([line, taper], permittivity, frequency);
    return {
      port: i + 1,
      facing,
      impedance,
      centre: (span[0] + span[1]) / 2,
      guideWidth: guide.width,
      lineWidth: line * height,
      taperWidth: taper * height,
      stations: [
        start,
        start + outward * length,
        start + outward * (length + (options.feedLength ?? length)),
      ],
    };
  });
  return feeds.map((feed) => {
    // The lines on one side all end at one edge, for the connectors.
    const level = feeds.filter(
      ({ facing, stations }) => facing === feed.facing && stations[0] === feed.stations[0],
    );
    const sign = signOf(feed.facing);
    const end = sign * Math.max(...level.map(({ stations }) => sign * stations[2]));
    return { ...feed, stations: [feed.stations[0], feed.stations[1], end] };
  });
}

export function feedAsCut(feed: Feed, { planScale, etch }: Allowances): Feed {
  const [port, neck, end] = feed.stations;
  return {
    ...feed,
    centre: feed.centre * planScale,
    guideWidth: feed.guideWidth * planScale,
    lineWidth: (feed.lineWidth + 2 * etch) * planScale,
    taperWidth: (feed.taperWidth + 2 * etch) * planScale,
    stations: [port * planScale, neck * planScale, end * planScale],
  };
}

/** The edge of the strip, anticlockwise, from one side of its port round to the other. */
export function feedEdge({ facing, centre, lineWidth, taperWidth, stations }: Feed): PlanPoint[] {
  const side = (sign: number): PlanPoint[] =>
    stations.map((at, i) => pointOf(axisOf(facing), at, centre + (sign * (i ? lineWidth : taperWidth)) / 2));
  const first = signOf(turned(facing, '-x'));
  return [...side(first), ...side(-first).reverse()];
}

/** A rectangle on the feed's centre line, between two of its stations. */
export function feedStretch(
  { facing, centre, stations }: Feed,
  from: number,
  to: number,
  width: number,
): PlanBounds {
  const [low, high] = [stations[from], stations[to]].sort((a, b) => a - b);
  return boundsOf(axisOf(facing), [low, high], [centre - width / 2, centre + width / 2]);
}

/** The substrate that the feed needs. */
export function feedTab(feed: Feed): PlanBounds {
  return feedStretch(feed, 0, 2, feed.guideWidth);
}

export function feedLoop(feed: Feed): Loop {
  return polygonLoop(feedEdge(feed));
}
