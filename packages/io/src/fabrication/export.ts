import { assertValidDesign, type Design } from '@castellan/core';
import type { ExportFile, ExportHost, Written } from './files';
import { assertValidOptions, type ExportFormat, type ExportOptions } from './options';
import type { Part } from './part/part';

export interface ExportResult {
  /** One file, or for `gerber` a set. */
  readonly files: readonly ExportFile[];
  /** Whole sentences on what may go wrong in making the part. */
  readonly warnings: readonly string[];
  /** Whole sentences on what the files hold. */
  readonly report: readonly string[];
  /** On request, the first sheet of the part's drawing, as an SVG document that needs no fonts. A part with an enclosed port, or a housing with no split, has none. */
  readonly preview?: string;
}

/** Each writer, and the libraries behind it, loads only when its format is asked for. */
const WRITERS: Record<ExportFormat, (part: Part, host: ExportHost) => Promise<Written>> = {
  csv: async (part) => (await import('./csv')).writeCsv(part),
  dxf: async (part) => (await import('./dxf')).writeDxf(part),
  svg: async (part, host) => (await import('./drawing/svg')).writeSvg(part, host),
  pdf: async (part, host) => (await import('./drawing/pdf')).writePdf(part, host),
  step: async (part) => (await import('./solid/step')).writeStep(part),
  stl: async (part) => (await import('./solid/stl')).writeStl(part),
  gerber: async (part) => (await import('./board/files')).writeBoard(part),
};

/** The files that a workshop needs to make a design. Throws an `InputError` if the format cannot express it. */
export async function exportDesign(
  design: Design,
  format: ExportFormat,
  options: ExportOptions,
  host: ExportHost,
): Promise<ExportResult> {
  assertValidOptions(format, options);
  assertValidDesign(design);
  const { enclosedPorts, planPart, reportFor, warningsFor } = await import('./part');
  const part = planPart(design, format, options);
  const { files, warnings = [], report = [] } = await WRITERS[format](part, host);
  return {
    files,
    warnings: [...warningsFor(part), ...warnings],
    report: [...reportFor(part), ...report],
    ...(options.preview &&
      !enclosedPorts(part).length &&
      (part.split || part.process !== 'milled') && {
        preview: await (await import('./drawing/svg')).previewOf(part, host),
      }),
  };
}
