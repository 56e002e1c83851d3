// STEP AP214. Every body is a prism, so no modelling kernel is needed to write it.
import type { Layout } from '../../layout/layout.js';
import { VERSION } from '../../version.js';
import { type Body, bodiesOf } from './bodies.js';
import { Entities, quoted, type Ref } from './entities.js';

const COLOURS: Readonly<Record<Body['material'], string>> = {
  copper: '0.85,0.54,0.17',
  wire: '0.72,0.74,0.77',
  laminate: '0.81,0.86,0.77',
  foam: '0.96,0.96,0.93',
  mask: '0.1,0.45,0.25',
};

function styleOf(step: Entities, rgb: string): Ref {
  const colour = step.once(`FILL_AREA_STYLE_COLOUR('',${step.once(`COLOUR_RGB('',${rgb})`)})`);
  const fill = step.once(`SURFACE_STYLE_FILL_AREA(${step.once(`FILL_AREA_STYLE('',(${colour}))`)})`);
  const usage = step.once(`SURFACE_STYLE_USAGE(.BOTH.,${step.once(`SURFACE_SIDE_STYLE('',(${fill}))`)})`);
  return step.once(`PRESENTATION_STYLE_ASSIGNMENT((${usage}))`);
}

function millimetres(step: Entities): Ref {
  const units = [
    '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))',
    '(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))',
    '(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())',
  ].map((unit) => step.add(unit));
  const accuracy = step.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),${units[0]},'distance_accuracy_value','')`,
  );
  return step.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
  );
}

/** An assembly with a part for each layer and for each span of vias or posts. */
export function stepModel(layout: Layout): string {
  const step = new Entities();
  const application = step.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  step.add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const [space, origin] = [millimetres(step), step.upright({ x: 0, y: 0 }, 0)];
  const define = (name: string, shape: Ref): Ref => {
    const product = step.add(
      `PRODUCT(${quoted(name)},${quoted(name)},'',(${step.once(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const stage = step.once(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const definition = step.add(
      `PRODUCT_DEFINITION('design','',${step.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${stage})`,
    );
    step.add(`SHAPE_DEFINITION_REPRESENTATION(${step.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
    return definition;
  };
  const whole = step.add(`SHAPE_REPRESENTATION('',(${origin}),${space})`);
  const assembly = define(layout.name, whole);
  const styled = bodiesOf(layout).flatMap(({ name, material, prisms }, k) => {
    const solids = prisms.map((prism) => step.solid(name, prism));
    const shape = step.add(`ADVANCED_BREP_SHAPE_REPRESENTATION(${quoted(name)},(${origin},${solids}),${space})`);
    const use = step.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${k + 1}',${quoted(name)},'',${assembly},${define(name, shape)},$)`,
    );
    const unmoved = step.add(`ITEM_DEFINED_TRANSFORMATION('','',${origin},${origin})`);
    const placed = step.add(
      `(REPRESENTATION_RELATIONSHIP('','',${shape},${whole})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${unmoved})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    step.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${placed},${step.add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`);
    return solids.map((solid) => step.add(`STYLED_ITEM('',(${styleOf(step, COLOURS[material])}),${solid})`));
  });
  step.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled}),${space})`);
  return [
    'ISO-10303-21;',
    'HEADER;',
    `FILE_DESCRIPTION((${quoted(layout.name)}),'2;1');`,
    // A fixed date keeps the bytes the same.
    `FILE_NAME('board.step','2000-01-01T00:00:00',(''),(''),'etchwave ${VERSION}','etchwave','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;',
    ...step.records,
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n');
}
