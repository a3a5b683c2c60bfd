import { wirePlasmaFrequency } from '../../media/constants';
import type { Design, Medium } from '../design';
import { formatPath } from '../paths';
import { nearestWord, quoteValue } from '../wording';
import type { Report } from './report';

/** Where ln(d/2πr) + 0.5275 reaches 0. */
const BELOV_LARGEST_RADIUS_RATIO = Math.exp(0.5275) / (2 * Math.PI);

export function checkMedium({ wires, splitRings }: Medium, place: string, report: Report): void {
  if (wires && (2 * wires.radius >= wires.spacing || !Number.isFinite(wirePlasmaFrequency(wires)))) {
    const [ratio, reason] =
      wires.model === 'belov'
        ? [BELOV_LARGEST_RADIUS_RATIO, 'the belov formula has no positive value']
        : [0.5, 'the wires touch'];
    report.add(
      `${place}.wires.radius`,
      `found ${report.length(wires.radius)}; expected less than ${report.length(ratio * wires.spacing)}, ` +
        `from where ${reason} at a spacing of ${report.length(wires.spacing)}`,
    );
  }
  if (splitRings && splitRings.plasma < splitRings.resonance)
    report.add(
      `${place}.splitRings.plasma`,
      `found ${report.frequency(splitRings.plasma)}; expected at least the resonance, ` +
        `${report.frequency(splitRings.resonance)}, as passive rings have`,
    );
}

export function checkMaterials(design: Design, report: Report): void {
  const { media = {}, surfaceRoughness, wallConductivity } = design;
  const names = Object.keys(media);
  for (const name of names) checkMedium(media[name], formatPath(['media', name]), report);
  for (const key of ['sections', 'windows'] as const) {
    design[key]?.forEach(({ medium }, i) => {
      if (medium === undefined || Object.hasOwn(media, medium) || report.full) return;
      const hint = names.length
        ? `the nearest is ${quoteValue(nearestWord(medium, names))}`
        : 'the design has none';
      report.add(
        `${key}[${i}].medium`,
        `found ${quoteValue(medium)}; expected a name from "media", and ${hint}`,
      );
    });
  }
  if (surfaceRoughness && wallConductivity === undefined)
    report.add(
      'surfaceRoughness',
      `found ${report.length(surfaceRoughness)} on perfect metal; it needs a wallConductivity`,
    );
}
