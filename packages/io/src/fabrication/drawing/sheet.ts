/** One sheet of a drawing, as marks that the SVG and PDF writers both render. Millimetres, with y down. */
import type { Loop, PlanPoint } from '@castellan/core';
import type { Typesetter } from './typesetter';

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Style {
  readonly stroke?: number;
  readonly dash?: readonly number[];
  readonly fill?: string;
}

export interface PathMark extends Style {
  /** In SVG's notation, filled by the even-odd rule. */
  readonly path: string;
}

export interface TextMark {
  readonly text: string;
  /** The start of the baseline. */
  readonly at: Point;
  readonly size: number;
  /** Reads from the bottom of the sheet to the top. */
  readonly upright: boolean;
}

export type Mark = PathMark | TextMark;

export const THICK: Style = { stroke: 0.4 };
export const THIN: Style = { stroke: 0.15 };
export const CENTRE_LINE: Style = { stroke: 0.15, dash: [7, 1, 1, 1] };
export const HIDDEN: Style = { stroke: 0.25, dash: [2, 1] };
export const SPLIT_LINE: Style = { stroke: 0.25, dash: [7, 1, 1, 1, 1, 1] };
export const METAL = '#e3e3e3';
export const DIELECTRIC = '#f6f0d8';
export const COPPER = '#ecd0b8';
export const PAPER = '#ffffff';
/** Half the height of a digit, in units of the font size. */
const HALF_DIGIT = 0.365;
const HATCH_PITCH = 2;

export const rounded = (value: number): number => Number(value.toFixed(3)) + 0;
const pair = ([x, y]: Point): string => `${rounded(x)} ${rounded(y)}`;

/** Places the plan on a sheet: `scale` is in millimetres of paper for each metre. */
export class View {
  constructor(
    readonly origin: Point,
    readonly scale: number,
  ) {}

  at(horizontal: number, vertical: number): Point {
    return [this.origin[0] + horizontal * this.scale, this.origin[1] - vertical * this.scale];
  }

  box(from: number, to: number, low: number, high: number): Box {
    const [[left, top], [right, bottom]] = [this.at(from, high), this.at(to, low)];
    return { left, top, right, bottom };
  }

  path(loops: readonly Loop[]): string {
    const place = ({ z, x }: PlanPoint): string => pair(this.at(z, x));
    const step = ({ to, arc }: Loop[number]): string => {
      if (!arc) return `L${place(to)}`;
      const radius = arc.radius * this.scale;
      return `A${pair([radius, radius])} 0 0 ${Number(arc.sweep < 0)} ${place(to)}`;
    };
    return loops.map((loop) => `M${place(loop[0].from)}${loop.map(step).join('')}Z`).join('');
  }
}

export class Sheet {
  readonly marks: Mark[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly type: Typesetter,
  ) {}

  path(path: string, style: Style): void {
    if (path) this.marks.push({ path, ...style });
  }

  line(points: readonly Point[], style = THIN): void {
    this.path(`M${points.map(pair).join('L')}`, style);
  }

  rectangle({ left, top, right, bottom }: Box, style: Style): void {
    this.path(`M${pair([left, top])}H${rounded(right)}V${rounded(bottom)}H${rounded(left)}Z`, style);
  }

  circle([x, y]: Point, radius: number, style: Style): void {
    const half = (to: number): string => `A${pair([radius, radius])} 0 0 0 ${pair([to, y])}`;
    this.path(`M${pair([x - radius, y])}${half(x + radius)}${half(x - radius)}Z`, style);
  }

  /** Lines at 45°, on one grid for the whole sheet, so that touching boxes read as one piece. */
  hatch({ left, top, right, bottom }: Box, rising: boolean): void {
    const slope = rising ? -1 : 1;
    const crossings = [left, right].flatMap((x) => [top, bottom].map((y) => y - slope * x));
    let path = '';
    for (
      let k = Math.ceil(Math.min(...crossings) / HATCH_PITCH);
      k * HATCH_PITCH < Math.max(...crossings);
      k++
    ) {
      const ends = [top, bottom].map((y) => Math.min(Math.max(slope * (y - k * HATCH_PITCH), left), right));
      path += `M${ends.map((x) => pair([x, k * HATCH_PITCH + slope * x])).join('L')}`;
    }
    this.path(path, { stroke: 0.12 });
  }

  /** `heading` is the way that it points. */
  arrowhead([x, y]: Point, [dx, dy]: Point, length = 2.2): void {
    const [ux, uy] = [dx, dy].map((part) => (part * length) / Math.hypot(dx, dy));
    const barb = (side: number): Point => [x - ux - (side * uy) / 5.5, y - uy + (side * ux) / 5.5];
    this.path(`M${[[x, y] as const, barb(1), barb(-1)].map(pair).join('L')}Z`, { fill: '#000000' });
  }

  /** `at` is level with the middle of a digit. `align` is the share of the text that comes before it. */
  text(text: string, [x, y]: Point, size: number, align = 0, upright = false): void {
    const [back, down] = [align * this.type.width(text, size), HALF_DIGIT * size];
    if (text)
      this.marks.push({ text, size, upright, at: upright ? [x + down, y + back] : [x - back, y + down] });
  }
}
