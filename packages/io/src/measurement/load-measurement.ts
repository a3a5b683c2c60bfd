import type { Measurement } from '@castellan/core';
import { isWorkbook, readMeasurement, type MeasurementSource } from './read-measurement';

/** One sheet of a workbook as a table with tabs between its cells. The code that reads workbooks loads only now. */
export async function workbookText(bytes: Uint8Array, sheet?: string): Promise<string> {
  return (await import('./workbook')).sheetText(bytes, sheet);
}

/** As `readMeasurement`, and it also reads .xlsx workbooks. `sheet` names one where several hold data. */
export async function loadMeasurement(
  source: MeasurementSource & { readonly sheet?: string },
): Promise<Measurement> {
  const { content, sheet } = source;
  if (typeof content === 'string' || !isWorkbook(content)) return readMeasurement(source);
  return readMeasurement({ ...source, content: await workbookText(content, sheet) });
}
