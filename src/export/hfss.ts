import { isLink } from '../circuit/chip.js';
import { area, bounds, boxRing, distanceToRing, grow, overlaps, pointMm, toMm } from '../layout/geometry.js';
import { COPPER_OHM_M, LIGHT_MM_PER_S } from '../math/constants.js';
import type { Sweep } from '../network/band.js';
import type { Foil, Solid } from '../process/solid.js';
import { ENIG } from '../process/surface.js';
import { asciiLine } from '../text/plain-text.js';
import { adaptationHz, CONVERGED } from './adaptation.js';
import { filmEnds, filmName, type Lead, leadsOf, rlcOf } from './film.js';
import { narrows } from './narrows.js';
import { maskHumps, upright } from './upright.js';

const tidy = (value: number): number => Number(value.toPrecision(12));
const ghz = (hz: number): number => tidy(hz / 1e9);
// Lists of numbers and of layer names read the same in JSON and in Python.
const table = (name: string, columns: string, rows: readonly unknown[]): string =>
  [`# ${columns}`, `${name} = [`, ...rows.map((row) => `    ${JSON.stringify(row)},`), ']'].join('\n');
// AEDT's names take no hyphen, and the index keeps apart two that differ only in one.
const objectName = (kind: string, index: number, layer: string): string =>
  `${kind}${index + 1}_${layer.replaceAll('-', '_')}`;

/** The release that brought the three calls for boundaries on copper. */
const PYAEDT = '0.15.3';
/** Adaptive passes are slow to find the field in a strip or gap this narrow. */
const FINE_NM = 300_000;
/** A seed is coarsened until a piece's face is at most this many squares of it. */
const SEED_SQUARES = 5000;

/** For each outline that has a fine strip or gap, its index and the longest side that the first mesh may have on it. */
function seeds({ rings }: Foil): [number, number][] {
  const fine = narrows(rings, FINE_NM)
    .map(({ across, low, high, along }) => {
      const [sizeNm, middle] = [high - low, (low + high) / 2];
      const at = across === 'x' ? { x: middle, y: along } : { x: along, y: middle };
      return { sizeNm, at, box: grow(bounds([at]), sizeNm) };
    })
    .sort((a, b) => a.sizeNm - b.sizeNm);
  return rings.flatMap((ring, i): [number, number][] => {
    const own = bounds(ring);
    const least = fine.find(({ sizeNm, at, box }) => overlaps(own, box) && distanceToRing(at, ring) <= sizeNm / 2 + 1);
    if (!least) return [];
    return [[i, Number(toMm(Math.max(2 * least.sizeNm, Math.sqrt(Math.abs(area(ring)) / SEED_SQUARES))).toFixed(3))]];
  });
}

const LEAD_STEPS = `
for name, corners in LEADS:
    need(hfss.assign_perfect_e(assignment=[sheet(f"{name}_sheet", corners)], name=name))
`;

/** Round a sheet that lies flat, or stands upright. */
function cornersOf({ low: [x0, y0, z0], high: [x1, y1, z1] }: Lead): number[][] {
  const isFlat = z0 === z1;
  return [
    [x0, y0, z0],
    [x1, isFlat ? y0 : y1, z0],
    [x1, y1, z1],
    [x0, isFlat ? y1 : y0, z1],
  ];
}

const CHIP_STEPS = `
for name, kind, ohm, henry, farad, z, corners, ends in CHIPS:
    face = sheet(f"{name}_sheet", [[x, y, z] for x, y in corners])
    need(hfss.assign_lumped_rlc_to_sheet(assignment=face, start_direction=[[x, y, z] for x, y in ends], name=name,
                                         rlc_type=kind, resistance=ohm, inductance=henry or None,
                                         capacitance=farad or None))
`;

const program = (chipSteps: string): string => `
if not hasattr(Hfss, "assign_layered_impedance"):
    raise SystemExit("This script needs PyAEDT ${PYAEDT} or later: pip install --upgrade pyaedt")

def need(result):
    """PyAEDT reports some failures only by returning False."""
    if not result:
        raise RuntimeError("HFSS refused a step; see its message window")
    return result


# A session of its own, so that no open project is drawn into.
hfss = Hfss(design="board", solution_type="Modal", new_desktop=True)
modeler = hfss.modeler
modeler.model_units = "mm"


def box(name, material, low, high):
    sizes = [round(b - a, 6) for a, b in zip(low, high)]
    return need(modeler.create_box(origin=low, sizes=sizes, name=name, material=material))


def sheet(name, points):
    return need(modeler.create_polyline(points=points, cover_surface=True, close_surface=True, name=name)).name


def prism(name, material, ring, bottom, top):
    sheet(name, [[x, y, bottom] for x, y in ring])
    need(modeler.sweep_along_vector(assignment=name, sweep_vector=[0, 0, round(top - bottom, 6)]))
    need(hfss.assign_material(name, material))
    return name


for name, er, tan_d, at_hz, low, high in DIELECTRICS:
    material = need(hfss.materials.add_material(name=name))
    if at_hz:
        need(material.set_djordjevic_sarkar_model(dk=er, df=tan_d, frequency=at_hz))
    else:
        material.permittivity = er
        material.dielectric_loss_tangent = tan_d
    block = box(name, name, low, high)
    block.transparency = 0.6
    # PyAEDT takes a material whose loss depends on frequency for a conductor.
    block.solve_inside = True

if MASK_HUMPS:
    mask = DIELECTRICS[-1][0]
    need(modeler.unite([mask] + [prism(f"hump{i + 1}", mask, *hump) for i, hump in enumerate(MASK_HUMPS)]))

for name, conductivity, _ in COATS:
    need(hfss.materials.add_material(name=name)).conductivity = conductivity

for name, x, y, bottom, top, diameter in WIRES:
    need(modeler.create_cylinder(orientation="Z", origin=[x, y, bottom], radius=diameter / 2,
                                 height=round(top - bottom, 6), name=name, material=WIRE_MATERIAL))

solids = [(name, bottom, top) for name, _, _, bottom, top, _ in WIRES]
for name, z, thickness, grows, roughness, _ in FOILS:
    rings = {f"{name}_{i + 1}": ring for i, ring in enumerate(ring for foil, ring in OUTLINES if foil == name)}
    if grows:
        bottom, top = sorted([z, round(z + grows * thickness, 6)])
        solids += [(prism(piece, "copper", ring, bottom, top), bottom, top) for piece, ring in rings.items()]
        continue
    sheets = [sheet(piece, [[x, y, z] for x, y in ring]) for piece, ring in rings.items()]
    if thickness > 0:
        need(hfss.assign_finite_conductivity(assignment=sheets, conductivity=COPPER_S_PER_M, use_thickness=True,
                                             thickness=f"{thickness}mm", roughness=f"{roughness}um",
                                             is_two_side=True, name=name))
    else:
        need(hfss.assign_perfect_e(assignment=sheets, name=name))

# HFSS refuses solids that partly overlap.
for name, _, _, _, low, high in DIELECTRICS:
    inside = [solid for solid, bottom, top in solids if bottom < high[2] and top > low[2]]
    if inside:
        need(modeler.subtract([name], inside, keep_originals=True))

for name, _, _, grows, roughness, coated in FOILS:
    if not grows:
        continue
    pieces = [modeler[solid] for solid, _, _ in solids if solid.rpartition("_")[0] == name]
    bonded = [(piece.bottom_face_z if grows > 0 else piece.top_face_z).id for piece in pieces]
    need(hfss.assign_finite_conductivity(assignment=bonded, conductivity=COPPER_S_PER_M,
                                         roughness=f"{roughness}um", name=f"{name}_bonded"))
    if coated:
        others = [face.id for piece in pieces for face in piece.faces if face.id not in bonded]
        need(hfss.assign_layered_impedance(assignment=others, material=[coat[0] for coat in COATS] + ["copper"],
                                           thickness=[f"{coat[2]}um" for coat in COATS] + ["Infinite"],
                                           name=f"{name}_finish"))

for name, x, y0, y1, z, ohm in PORTS:
    face = sheet(f"{name}_sheet", [[x, y0, 0], [x, y1, 0], [x, y1, z], [x, y0, z]])
    y = round((y0 + y1) / 2, 7)
    need(hfss.lumped_port(assignment=face, integration_line=[[x, y, 0], [x, y, z]], impedance=ohm, name=name))
${chipSteps}
air = box("air_box", "vacuum", *AIR)
air.transparency = 0.95
need(hfss.assign_radiation_boundary_to_faces(assignment=[face.id for face in air.faces], name="radiation"))

for name, length in SEEDS:
    need(hfss.mesh.assign_length_mesh(assignment=[name], inside_selection=False, maximum_length=f"{length}mm",
                                      maximum_elements=None, name=f"{name}_seed"))

setup = need(hfss.create_setup(name="Setup", setup_type="HFSSDriven", MaximumPasses=${CONVERGED.mostPasses},
                               MinimumPasses=${CONVERGED.leastPasses}, MinimumConvergedPasses=${CONVERGED.passes}, MaxDeltaS=DELTA_S,
                               MultipleAdaptiveFreqsSetup={f"{f}GHz": DELTA_S for f in ADAPT_GHZ}))
need(hfss.create_linear_count_sweep(setup=setup.name, unit="GHz", start_frequency=FROM_GHZ, stop_frequency=TO_GHZ,
                                    num_of_freq_points=POINTS, name="Sweep", save_fields=False,
                                    sweep_type="Interpolating"))

# Leaves the project and the window open.
hfss.release_desktop(False, False)
`;

/** A PyAEDT script that draws the board in a new HFSS project, ready to analyse. */
export function hfssScript(
  made: Solid,
  sweep: Sweep,
  name: string,
  aimedHz: readonly number[] = [],
  remarks: readonly string[] = [],
): string {
  const solid = upright(made);
  const { outline, blocks, wires, ports, films = [] } = solid;
  const leads = leadsOf(solid);
  const foils = [solid.ground, ...solid.foils].filter((foil) => foil.rings.length > 0);
  const foilName = (index: number): string => objectName('copper', index, foils[index].name);
  const isCoated = (foil: Foil): boolean => !!foil.body && foil.surface?.finish === 'enig';
  // A quarter of a wavelength in the middle of the sweep, unless the board is far too small to radiate.
  const marginMm = Math.ceil(
    Math.min(LIGHT_MM_PER_S / (2 * (sweep.fromHz + sweep.toHz)), Math.max(75, 2 * toMm(outline.x1 - outline.x0))),
  );
  const air = [
    [toMm(outline.x0), toMm(outline.y0), 0].map((mm) => tidy(mm - marginMm)),
    [toMm(outline.x1), toMm(outline.y1), blocks[blocks.length - 1].topMm].map((mm) => tidy(mm + marginMm)),
  ];
  return [
    // Python takes an encoding from a comment on either of the first two lines, so the name comes later.
    `# An HFSS model written by etchwave. Run it with a Python that has PyAEDT ${PYAEDT} or later: python board.py`,
    '# Lengths are in mm, and z is the height above the ground plane.',
    `# Design: ${asciiLine(name)}`,
    ...remarks.map((remark) => `# ${asciiLine(remark)}`),
    'from ansys.aedt.core import Hfss',
    '',
    `FROM_GHZ, TO_GHZ, POINTS = ${ghz(sweep.fromHz)}, ${ghz(sweep.toHz)}, ${sweep.points}`,
    `ADAPT_GHZ = ${JSON.stringify(adaptationHz(sweep, aimedHz).map(ghz))}`,
    `DELTA_S = ${CONVERGED.deltaS}`,
    `COPPER_S_PER_M = ${Math.round(1 / COPPER_OHM_M)}`,
    `WIRE_MATERIAL = "${foils.some((foil) => foil.thicknessMm > 0) ? 'copper' : 'pec'}"`,
    `AIR = ${JSON.stringify(air)}`,
    table(
      'DIELECTRICS',
      'Name, permittivity, loss tangent, the hertz at which they hold (0 for all), lower corner, upper corner',
      blocks.map(({ name: layer, er, tanD, atHz = 0, bottomMm, topMm, outline: own = outline }, i) => [
        objectName('dielectric', i, layer),
        er,
        tanD,
        tanD > 0 ? atHz : 0,
        [toMm(own.x0), toMm(own.y0), bottomMm],
        [toMm(own.x1), toMm(own.y1), topMm],
      ]),
    ),
    table(
      'FOILS',
      'Name, z, thickness, the way it grows (0 for a sheet), rms roughness in um, whether it has the coats',
      foils.map((foil, i) => [
        foilName(i),
        foil.zMm,
        foil.thicknessMm,
        foil.body?.grows ?? 0,
        tidy(1e3 * (foil.surface?.roughnessMm ?? 0)),
        Number(isCoated(foil)),
      ]),
    ),
    table(
      'COATS',
      'The finish, from the outside in: name, siemens per metre, thickness in um',
      (foils.some(isCoated) ? ENIG.toReversed() : []).map((coat) => [
        `finish_${coat.name}`,
        Math.round(1 / coat.ohmM),
        tidy(1e3 * coat.thicknessMm),
      ]),
    ),
    table(
      'MASK_HUMPS',
      'Solder mask over the copper: corners, bottom, top',
      maskHumps(solid).map(({ ring, bottomMm, topMm }) => [ring.map(pointMm), bottomMm, topMm]),
    ),
    table(
      'WIRES',
      'Vias and posts: name, x, y, bottom, top, diameter',
      wires.map((wire, i) => [`wire${i + 1}`, ...pointMm(wire.at), wire.bottomMm, wire.topMm, toMm(wire.diameterNm)]),
    ),
    table(
      'PORTS',
      'Name, x, first y, second y, z, impedance in ohms',
      ports.map((port) => [`P${port.number}`, ...[port.at, port.from, port.to].map(toMm), port.zMm, port.impedanceOhm]),
    ),
    ...(films.length > 0
      ? [
          table(
            'CHIPS',
            'Name, how its values are joined, ohms, henries, farads (0 for none), z, corners, the ends of the line of current',
            films.flatMap((own, i) => {
              if (isLink(own.model)) return [];
              const { isSeries, ohms, henries, farads } = rlcOf(own, aimedHz[0] ?? sweep.toHz);
              const places = [boxRing(own.box), filmEnds(own)].map((points) => points.map(pointMm));
              return [
                [
                  filmName(own, i),
                  isSeries && farads ? 'Serial' : 'Parallel',
                  ohms,
                  henries,
                  farads,
                  own.zMm,
                  ...places,
                ],
              ];
            }),
          ),
        ]
      : []),
    ...(leads.length > 0
      ? [
          table(
            'LEADS',
            'Links, and the ends of chips that a trace passes under: name, corners',
            leads.map((lead) => [lead.name, cornersOf(lead)]),
          ),
        ]
      : []),
    table(
      'SEEDS',
      'Copper at a fine strip or gap: name, the longest side in the first mesh',
      foils.flatMap((foil, i) => seeds(foil).map(([piece, mm]) => [`${foilName(i)}_${piece + 1}`, mm])),
    ),
    table(
      'OUTLINES',
      'Foil, corners',
      foils.flatMap((foil, i) => foil.rings.map((ring) => [foilName(i), ring.map(pointMm)])),
    ),
    '',
    program((films.length > 0 ? CHIP_STEPS : '') + (leads.length > 0 ? LEAD_STEPS : '')),
  ].join('\n');
}
