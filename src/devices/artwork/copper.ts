// The circuit's copper and its ground as the solvers take them, turned so that the ports face along the axes.
import {
  boxRing,
  centreOf,
  circle,
  grow,
  intersect,
  overlaps,
  placeText,
  type Ring,
  ringsOf,
  subtract,
} from '../../layout/geometry.js';
import type { Drawing } from '../../process/solid.js';
import { type Bridge, bridgeOf, passesUnder } from './bridges.js';
import type { Circuit } from './circuit.js';
import { cropped, stitchingNm, windowOf } from './crop.js';
import type { Findings } from './findings.js';
import type { Grounding, GroundLayer } from './ground.js';
import { conducts, type Landed } from './holes.js';
import type { Chip } from './parts.js';
import { boxAround, type Piece, piecesOf } from './pieces.js';
import type { PlacedPort } from './ports.js';
import { reachNm, type Scale } from './scale.js';
import { boxAt, flangeOf, type Sheet, sheetOn, stretchesAt } from './sheets.js';
import { middleOf } from './strip-ends.js';
import type { Turn } from './turn.js';
import type { Wiring } from './wiring.js';

export interface DrawnLayer extends GroundLayer {
  /** What of the board's pours is solved. */
  kept: Ring[];
  strips: Ring[];
}

/** Builds the layers up, one step at a time. */
export class Copper {
  readonly layers: readonly DrawnLayer[];
  private readonly strips = new Map<Piece, Ring[]>();

  constructor(
    private readonly circuit: Circuit,
    private readonly grounding: Grounding,
    wiring: Wiring,
    private readonly scale: Scale,
    private readonly turn: Turn,
    private readonly findings: Findings,
  ) {
    const strips = circuit.strips.map((strip) => turn.piece(strip));
    const stepNm = reachNm(scale) / 2;
    const centre = centreOf(boxAround(strips));
    for (const [k, strip] of circuit.strips.entries()) this.strips.set(strip, ringsOf(strips[k]));
    this.layers = grounding.layers.map((layer) => {
      const turned = {
        ...layer,
        pours: layer.pours.map((pour) => turn.piece(pour)),
        openings: layer.openings.map((opening) => turn.piece(opening)),
        exposures: layer.exposures.map((own) => ({ ...own, piece: turn.piece(own.piece) })),
      };
      const held = strips.filter((strip) => strip.layer === layer.name);
      const windows = new Map<number, Ring[]>();
      const windowOn = (pour: Piece): Ring[] => {
        const own = layer.pours[turned.pours.indexOf(pour)];
        const isNear = held.length > 0 && overlaps(pour.box, grow(boxAround(held), reachNm(scale)));
        const vias = isNear ? wiring.wiresOn(own).map(({ at }) => turn.point(at)) : [];
        const leastNm = stepNm * Math.ceil(stitchingNm(vias, vias.length > 0 ? held : [], reachNm(scale)) / stepNm);
        const wider = turned.exposures.map(({ piece, marginNm }) => ({ piece, marginNm: Math.max(marginNm, leastNm) }));
        if (!windows.has(leastNm)) windows.set(leastNm, windowOf(wider, centre, stepNm));
        return windows.get(leastNm) as Ring[];
      };
      return { ...turned, kept: cropped(turned, windowOn, held).flatMap(ringsOf), strips: [] };
    });
  }

  private layer(name: string): DrawnLayer {
    return this.layers.find((layer) => layer.name === name) as DrawnLayer;
  }

  /** Cuts the holes that are not plated out of the strips. */
  drill(holes: readonly Landed[]): void {
    const through = holes.filter((hole) => !conducts(hole) && hole.pieces.some((piece) => this.strips.has(piece)));
    for (const { at, diameterNm, pieces } of through)
      for (const piece of pieces.filter((own) => this.strips.has(own)))
        this.strips.set(
          piece,
          subtract(this.strips.get(piece) as Ring[], [circle(this.turn.point(at), diameterNm / 2, 64)]),
        );
    this.findings.list(
      'Not plated, and cut out of the strips but not out of the laminate',
      'hole',
      through.map(({ at }) => at),
    );
    const aside = holes.filter((hole) => !conducts(hole) && !through.includes(hole));
    this.findings.list(
      'Set aside, as not plated',
      'hole',
      aside.map(({ at }) => at),
    );
  }

  /** Squares the ports' ends. The strips then have their final shapes. */
  sheets(ports: readonly PlacedPort[]): Sheet[] {
    const sheets = ports.map((port) => {
      const { sheet, copper } = sheetOn(this.turn.end(port), this.strips.get(port.piece) as Ring[]);
      this.strips.set(port.piece, piecesOf(port.piece.layer, copper).flatMap(ringsOf));
      return sheet;
    });
    for (const [{ layer }, rings] of this.strips) this.layer(layer).strips.push(...rings);
    return sheets;
  }

  /** The layer on which a port's sheet stands, unless that is the solvers' plane. It is given a flange there. */
  foot(port: PlacedPort, sheet: Sheet): string | undefined {
    const own = this.layer(port.piece.layer);
    const at = this.layers.indexOf(own);
    const below = this.layers.slice(at + 1);
    const above = this.layers.slice(0, at).reverse();
    const isUnder = ({ kept }: DrawnLayer): boolean => stretchesAt(sheet, kept, 0).length > 0;
    const isBeside = ({ kept }: DrawnLayer): boolean => stretchesAt(sheet, kept).length > 0;
    const far = below.length > 0 ? below : above;
    const foot =
      below.find(isUnder) ??
      (this.grounding.plane ? undefined : (above.find(isUnder) ?? far.findLast(isBeside) ?? far.at(-1)));
    const passed = !foot
      ? below
      : below.includes(foot)
        ? below.slice(0, below.indexOf(foot))
        : above.slice(0, above.indexOf(foot));
    const line = [boxAt(sheet, [-1000, 0], [sheet.from, sheet.to])];
    const crossed = passed.find(({ strips }) => intersect(strips, line).length > 0);
    const where = `the port at ${placeText(middleOf(port))}`;
    if (crossed)
      this.findings.fault(
        port.path,
        `copper of ${crossed.name} lies between ${where} and the ground. If that is the strip's ground, say "ground: ${crossed.name}"`,
      );
    if (!foot) return undefined;
    const stretches = stretchesAt(sheet, (isBeside(foot) ? foot : own).kept);
    if (stretches.length === 0) this.findings.fault(port.path, `${where} has no ground under it or beside it`);
    if (!isUnder(foot))
      this.findings.notes.push(`No ground lies under ${where}, so a bar on ${foot.name} stands for its jack's flange`);
    foot.kept.push(...flangeOf(sheet, stretches));
    return foot.name;
  }

  /** Whether a chip is to be lifted over copper in its gap. If not, that gap is cleared. */
  private makeWay({ name, lands }: Chip, bridge: Bridge, layer: DrawnLayer): boolean {
    const { strips, pours } = this.circuit;
    const clearing = [boxRing(bridge.clearing)];
    const meets = (pieces: readonly Piece[], rings: Ring[]): boolean =>
      pieces
        .filter((own) => own.layer === layer.name && lands.every(({ piece }) => piece !== own))
        .some((own) => intersect(this.turn.piece(own).rough, rings).length > 0);
    const overStrip = passesUnder(bridge, layer.strips) || meets(strips, clearing);
    const overPour = passesUnder(bridge, layer.kept);
    const where = `${name} at ${placeText(lands[0].at)}`;
    if ((overStrip || overPour) && !bridge.isSlanted && layer === this.layers[0]) {
      this.findings.notes.push(
        `${overStrip ? 'A strip' : 'A pour'} runs under ${where}, which is solved as lying over it`,
      );
      return true;
    }
    const reason = `the solvers have no crossing under a chip that is ${bridge.isSlanted ? 'at a slant to the ports' : 'on the far side'}`;
    // Slanted leads reach over the gap, and would join whatever lies there.
    if (overStrip || (bridge.isSlanted && meets([...strips, ...pours], subtract([...bridge.leads], clearing))))
      this.findings.fault(['parts', name], `other copper runs under ${where}, and ${reason}`);
    else if (overPour) this.findings.warnings.push(`The pour is cut where it runs under ${where}, since ${reason}`);
    layer.strips = subtract(layer.strips, clearing);
    layer.kept = subtract(layer.kept, clearing);
    return false;
  }

  chips(): NonNullable<Drawing['chips']> {
    const bridged = this.circuit.chips.flatMap((chip) => {
      const { name, lands, model } = chip;
      const [first, second] = lands.map(({ piece }) => piece.layer);
      if (first !== second) {
        this.findings.fault(
          ['parts', name],
          `${name} at ${placeText(lands[0].at)} has one land on ${first} and the other on ${second}, which no chip can join. If it is not fitted, say "${name}: open" under parts`,
        );
        return [];
      }
      const turned = lands.map(({ at, piece }) => ({ at: this.turn.point(at), piece: this.turn.piece(piece) }));
      const bridge = bridgeOf(turned, this.scale.heightNm);
      if (!bridge) this.findings.notes.push(`${name} is left off, since copper joins its lands`);
      if (!bridge) return [];
      const layer = this.layer(first);
      return { name, part: model.part, layer, bridge, isCrossed: this.makeWay(chip, bridge, layer) };
    });
    return bridged.map(({ name, part, layer, bridge: { axis, film, henries, leads }, isCrossed }) => {
      layer.strips.push(...leads);
      const filmHenries = part.kind === 'R' ? 0 : henries;
      return { element: name, part, layer: layer.name, axis, film, filmHenries, isCrossed };
    });
  }
}
