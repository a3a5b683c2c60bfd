/**
 * STEP AP214 (ISO 10303-21) boundary representations with true planes and cylinders.
 * It is written directly: the OpenCascade build for JavaScript makes functions from strings, which the app's
 * content security policy forbids, and prisms need no Boolean operations.
 */
import { METRES_PER } from '@castellan/core';
import { fileStem, textFile, type Written } from '../files';
import { datumOf, stateOf } from '../part/notes';
import type { Part } from '../part/part';
import type { Ruler } from '../part/ruler';
import type { Face, Solid, SpaceEdge, Vector } from './faces';
import { solidsOf } from './solids';

/** Anything but printable ASCII is spelled in hexadecimal, as UTF-16. */
function quoted(text: string): string {
  const hex = (run: string): string =>
    Array.from({ length: run.length }, (_, i) => run.charCodeAt(i).toString(16).padStart(4, '0')).join('');
  const escaped = text
    .replace(/['\\]/g, '$&$&')
    .replace(/[^ -~]+/g, (run) => `\\X2\\${hex(run).toUpperCase()}\\X0\\`);
  return `'${escaped}'`;
}

/** A real number always has its decimal point. */
const real = (value: number): string => (Number(value.toFixed(10)) + 0).toFixed(10).replace(/0+$/, '');
const flag = (value: boolean): string => (value ? '.T.' : '.F.');

class Model {
  readonly lines: string[] = [];
  private shared = new Map<string, string>();

  constructor(private readonly ruler: Ruler) {}

  add(entity: string): string {
    return `#${this.lines.push(`#${this.lines.length + 1}=${entity};`)}`;
  }

  /** Faces are joined by naming the very same vertices and edges. */
  private once(entity: string): string {
    if (!this.shared.has(entity)) this.shared.set(entity, this.add(entity));
    return this.shared.get(entity)!;
  }

  private length(metres: number): string {
    return real(metres / METRES_PER[this.ruler.unit]);
  }

  private point(at: Vector): string {
    return this.once(`CARTESIAN_POINT('',(${at.map((part) => this.length(part))}))`);
  }

  private direction(way: readonly number[]): string {
    return this.once(`DIRECTION('',(${way.map((part) => real(part / Math.hypot(...way)))}))`);
  }

  placement(origin: Vector, axis: Vector = [0, 0, 1]): string {
    const reference = axis[2] ? [1, 0, 0] : [0, 0, 1];
    return this.once(
      `AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(axis)},${this.direction(reference)})`,
    );
  }

  /** Each edge is stored one way round: arcs anticlockwise, and lines rising in the first axis that they cross. */
  private edge({ from, to, arc }: SpaceEdge): string {
    const forward =
      (arc?.sweep ?? to.map((part, i) => part - from[i]).find((step) => Math.abs(step) > 1e-13)!) > 0;
    const [start, end] = forward ? [from, to] : [to, from];
    const heading = (): string =>
      this.once(`VECTOR('',${this.direction(end.map((part, i) => part - start[i]))},1.)`);
    const curve = this.once(
      arc
        ? `CIRCLE('',${this.placement(arc.centre)},${this.length(arc.radius)})`
        : `LINE('',${this.point(start)},${heading()})`,
    );
    const vertices = [start, end].map((at) => this.once(`VERTEX_POINT('',${this.point(at)})`));
    return this.add(
      `ORIENTED_EDGE('',*,*,${this.once(`EDGE_CURVE('',${vertices},${curve},.T.)`)},${flag(forward)})`,
    );
  }

  private face({ loops, normal }: Face): string {
    const bounds = loops.map((loop, i) => {
      const edges = this.add(`EDGE_LOOP('',(${loop.map((edge) => this.edge(edge))}))`);
      return this.add(`${i ? 'FACE_BOUND' : 'FACE_OUTER_BOUND'}('',${edges},.T.)`);
    });
    const { from, arc } = loops[0][0];
    const surface = normal
      ? `PLANE('',${this.placement(from, normal)})`
      : `CYLINDRICAL_SURFACE('',${this.placement(arc!.centre)},${this.length(arc!.radius)})`;
    return this.add(
      `ADVANCED_FACE('',(${bounds}),${this.once(surface)},${flag(Boolean(normal) || arc!.sweep > 0)})`,
    );
  }

  solid({ name, faces }: Solid): string {
    this.shared = new Map();
    const shell = this.add(`CLOSED_SHELL('',(${faces.map((face) => this.face(face))}))`);
    return this.add(`MANIFOLD_SOLID_BREP(${quoted(name)},${shell})`);
  }
}

function geometricContext(model: Model, { unit }: Ruler): string {
  let length = model.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  if (unit !== 'mm') {
    const size = model.add(
      `LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(METRES_PER[unit] * 1e3)}),${length})`,
    );
    const exponents = model.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    const name = unit === 'in' ? 'INCH' : 'MIL';
    length = model.add(`(CONVERSION_BASED_UNIT('${name}',${size})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  }
  const angle = model.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
  const solidAngle = model.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
  const accuracy = model.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),${length},'distance_accuracy_value','')`,
  );
  return model.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle}))REPRESENTATION_CONTEXT('',''))`,
  );
}

function addProduct(model: Model, title: string, description: string, shape: string): void {
  const application = model.add(
    "APPLICATION_CONTEXT('core data for automotive mechanical design processes')",
  );
  model.add(
    `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`,
  );
  const discipline = model.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const product = model.add(`PRODUCT(${title},${title},${description},(${discipline}))`);
  model.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  const formation = model.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = model.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = model.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
  model.add(
    `SHAPE_DEFINITION_REPRESENTATION(${model.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
  );
}

export function writeStep(part: Part): Written {
  const which = part.options.part ?? 'cavity';
  const model = new Model(part.ruler);
  const items = [
    model.placement([0, 0, 0]),
    ...solidsOf(part, which, true).map((solid) => model.solid(solid)),
  ];
  const title = quoted(`${[...part.name].slice(0, 120).join('')} (${which})`);
  const shape = model.add(
    `ADVANCED_BREP_SHAPE_REPRESENTATION(${title},(${items}),${geometricContext(model, part.ruler)})`,
  );
  addProduct(model, title, quoted(stateOf(part)), shape);
  const text = [
    'ISO-10303-21;',
    'HEADER;',
    `FILE_DESCRIPTION((${quoted(stateOf(part))},${quoted(datumOf(part))}),'2;1');`,
    `FILE_NAME(${title},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Castellan','Castellan','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;',
    model.lines.join('\n'),
    'ENDSEC;',
    'END-ISO-10303-21;\n',
  ].join('\n');
  return { files: [textFile(`${fileStem(part.name)}-${which}.step`, 'model/step', text)] };
}
