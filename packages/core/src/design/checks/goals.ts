/** Checks on variables, the mask, tolerances and saved measurements. */
import { portCount, type Design } from '../design';
import type { MaskLimit } from '../goals';
import { canonicalPath, describeUnknownParameter, findParameter, quantityOf } from '../parameters';
import { isSParameter, portsOf, sName } from '../s-parameters';
import { quoteValue } from '../wording';
import type { Report } from './report';

function exists(design: Design, path: string, place: string, report: Report): boolean {
  if (findParameter(design, path) !== undefined) return true;
  if (!report.full) report.add(place, describeUnknownParameter(design, path));
  return false;
}

function checkVariables(design: Design, report: Report): void {
  design.variables?.forEach((variable, i) => {
    const { parameter, min, max } = variable;
    if (!exists(design, parameter, `variables[${i}].parameter`, report)) return;
    const quantity = quantityOf(parameter);
    if (!(Number.isFinite(max - min) && min <= max))
      report.add(
        `variables[${i}].max`,
        `found ${report.show(max, quantity)}; expected a number no less than min, ${report.show(min, quantity)}`,
      );
    const seen = new Set([canonicalPath(design, parameter)]);
    for (const key of ['linked', 'opposed'] as const)
      variable[key]?.forEach((path, k) => {
        const place = `variables[${i}].${key}[${k}]`;
        if (seen.has(canonicalPath(design, path)))
          report.add(place, `found ${quoteValue(path)} twice in one variable; expected it once`);
        else if (exists(design, path, place, report) && quantityOf(path) !== quantity)
          report.add(place, `found ${quoteValue(path)}; expected a value in the same unit as ${parameter}`);
        seen.add(canonicalPath(design, path));
      });
  });
}

function checkMaskLimit(limit: MaskLimit, ports: number, place: string, report: Report): void {
  const { parameter, start, stop, min, max } = limit;
  if (!isSParameter(parameter) || Math.max(...portsOf(parameter)) > ports)
    report.add(
      `${place}.parameter`,
      `found ${quoteValue(parameter)}; expected ${ports > 1 ? `"S11" to "${sName(ports, ports)}", as the design has ${ports} ports` : '"S11", as the design has one port'}`,
    );
  if (stop < start)
    report.add(
      `${place}.stop`,
      `found ${report.frequency(stop)}; expected at least the start, ${report.frequency(start)}`,
    );
  if (min === undefined && max === undefined)
    report.add(place, 'found no limit; expected "min" or "max" in dB');
  else if (!Number.isFinite((min ?? 0) + (max ?? 0)))
    report.add(place, 'found a limit that is not a number; expected dB');
  else if (min !== undefined && max !== undefined && max < min)
    report.add(`${place}.max`, `found ${max} dB; expected at least min, ${min} dB`);
}

export function checkGoals(design: Design, report: Report): void {
  checkVariables(design, report);
  design.mask?.forEach((limit, i) => checkMaskLimit(limit, portCount(design), `mask[${i}]`, report));
  design.tolerances?.forEach(({ parameter, plusMinus }, i) => {
    if (!exists(design, parameter, `tolerances[${i}].parameter`, report)) return;
    if (Number.isFinite(plusMinus) && plusMinus >= 0) return;
    const found = report.show(plusMinus, quantityOf(parameter));
    report.add(`tolerances[${i}].plusMinus`, `found ${found}; expected a number, 0 or greater`);
  });
  design.measurements?.forEach(({ ports, portExtension, connections }, i) => {
    if (connections && (ports ?? portExtension))
      report.add(
        `measurements[${i}]`,
        `found "connections" and "${ports ? 'ports' : 'portExtension'}"; expected only one of them`,
      );
    if (ports && ports[0] === ports[1])
      report.add(`measurements[${i}].ports`, `found port ${ports[0]} twice; expected two different ports`);
  });
}
