/** The plan at full size, for CAM. */
import { isChain, loopsOf, type Loop } from '@castellan/core';
import { Colors, DxfWriter, LWPolylineFlags, point2d, point3d, Units } from '@tarikjabiri/dxf';
import { steppedLayers } from './dxf-steps';
import { fileStem, textFile, type Written } from './files';
import { enclosedPorts } from './part/access';
import { feedLoop } from './part/feed';
import { materialOf, notesFor } from './part/notes';
import type { Part } from './part/part';
import { centreOf, titleOf } from './part/pockets';

const UNITS = { mm: Units.Millimeters, in: Units.Inches, mil: Units.Mils };

/** `%%`, `^` and `\U+` start control codes in a TEXT entity, and each has a spelling that does not. */
function literal(text: string): string {
  return text
    .replace(/\^/g, '^ ')
    .replace(/%{2,}/g, (run) => '%%%'.repeat(run.length))
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');
}

/** A TEXT entity holds 255 characters at most. */
const inLines = (text: string): string[] => text.match(/\S(?:.{0,118}\S)?(?=\s|$)|\S{1,120}/gu) ?? [];

export function writeDxf(part: Part): Written {
  const { plan, ruler, extent, board, feeds, process } = part;
  const dxf = new DxfWriter();
  dxf.setUnits(UNITS[ruler.unit]);
  dxf.setVariable('$MEASUREMENT', { 70: ruler.unit === 'mm' ? 1 : 0 });
  const layer = (layerName: string, colour: number, loops: readonly Loop[] = []): void => {
    dxf.addLayer(layerName, colour, 'Continuous');
    for (const loop of loops) {
      const vertices = loop.map(({ from, arc }) => ({
        point: point2d(ruler.value(from.z), ruler.value(from.x)),
        bulge: arc ? Math.tan(arc.sweep / 4) : 0,
      }));
      dxf.addLWPolyline(vertices, { layerName, flags: LWPolylineFlags.Closed });
    }
  };
  layer('OUTLINE', Colors.White, loopsOf(plan.regions));
  layer('POSTS', Colors.Red);
  for (const { z, x, radius } of plan.posts)
    dxf.addCircle(point3d(ruler.value(z), ruler.value(x)), ruler.value(radius), { layerName: 'POSTS' });
  const hasBlank = process === 'milled' ? !enclosedPorts(part).length : board || feeds.length;
  if (hasBlank) layer('BLANK', Colors.Cyan, loopsOf(part.blank));
  if (feeds.length) layer('FEED', Colors.Green, feeds.map(feedLoop));
  if (board) {
    layer('COPPER_TOP', Colors.Magenta, [board.top]);
    layer('COPPER_BOTTOM', Colors.Blue, [board.ground]);
  }
  const steps = steppedLayers(part);
  for (const [name, loops] of steps.layers) layer(name, Colors.Green, loops);

  layer('NOTES', Colors.White);
  const lines = [
    part.name,
    `Material: ${materialOf(part)}. Units: ${ruler.unit}.`,
    ...notesFor(part),
    ...steps.notes,
  ].flatMap(inLines);
  const size = (extent.zMax - extent.zMin) / 100;
  if (!isChain(part.design) || part.pockets.some(({ name }) => name)) {
    layer('TAGS', Colors.Yellow);
    const tags = [
      ...(board ? [] : part.pockets).map((pocket) => ({ ...centreOf(pocket), text: titleOf(pocket) })),
      ...plan.ports.map((port, i) => ({ ...centreOf(port), text: `PORT ${i + 1}` })),
    ];
    for (const { z, x, text } of tags)
      dxf.addText(point3d(ruler.value(z), ruler.value(x)), ruler.value(size), literal(inLines(text)[0]), {
        layerName: 'TAGS',
      });
  }
  const at = (z: number, x: number): Record<number, number> => ({
    10: ruler.value(z),
    20: ruler.value(x),
    30: 0,
  });
  const baseline = (line: number): number => extent.xMin - (3 + 1.7 * line) * size;
  lines.forEach((line, i) => {
    const start = point3d(ruler.value(extent.zMin), ruler.value(baseline(i)));
    dxf.addText(start, ruler.value(size), literal(line), { layerName: 'NOTES' });
  });
  dxf.setVariable('$EXTMIN', at(extent.zMin, baseline(lines.length)));
  dxf.setVariable('$EXTMAX', at(extent.zMax, steps.top));
  return { files: [textFile(`${fileStem(part.name)}.dxf`, 'image/vnd.dxf', `${dxf.stringify()}\n`)] };
}
