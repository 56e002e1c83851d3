import { clamp, logspace } from '../../math/arrays.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../../math/constants.js';
import { invertMonotonic } from '../../math/roots.js';
import { microstrip } from '../../parts/microstrip.js';
import { drillSize, type Process, padMm } from '../../parts/process.js';
import { madeCapacitance, madeInductance } from '../../parts/section.js';
import { STURDY_MM } from '../../process/rules.js';
import { faceOhms } from '../../process/surface.js';

/** A strip on the top copper. */
export interface Line {
  readonly ohm: number;
  readonly secondsPerMm: number;
}

/** For strips side by side, each mm: Maxwell's matrix in F, and the inductances in H. */
export interface Coupled {
  readonly farads: readonly (readonly number[])[];
  readonly henries: number[][];
}

const WIDTHS = 16;
const PULSES = 5;
/** The share of a strip's copper loss that falls on its open face, by the built-in solver. */
const OPEN_SHARE = 0.2;

/** A process's strips at its frequency, quick enough to fit a filter with. */
export class Bench {
  readonly drillMm: number;
  readonly padMm: number;
  /** Finer copper is allowed, but minds etching too much to start from. */
  readonly traceMm: number;
  readonly gapMm: number;
  /** The line model knows nothing of a strip that is wider than a sixth of a wavelength, or than 15 heights. */
  readonly widestMm: number;
  private readonly limitsMm: readonly [number, number];
  private readonly table: Line[];
  private readonly known = new Map<string, Coupled>();

  constructor(
    readonly process: Process,
    readonly portOhm: number,
    /** The width of the ports' lines. */
    readonly feedMm: number,
    /** Two standard deviations of a hole's position. */
    readonly holeOffMm = 0,
  ) {
    this.drillMm = drillSize(process, 0.4);
    this.padMm = padMm(process, this.drillMm);
    this.traceMm = Math.max(STURDY_MM, process.rules.width);
    this.gapMm = Math.max(0.13, process.rules.spacing);
    this.limitsMm = [Math.min(0.09, process.rules.width), 20 * process.top.heightMm];
    this.table = logspace(...this.limitsMm, WIDTHS).map((mm) => {
      const { impedanceOhm, erEff } = microstrip(process, mm);
      return { ohm: impedanceOhm, secondsPerMm: Math.sqrt(erEff) / LIGHT_MM_PER_S };
    });
    const sixthMm = this.lengthFor(feedMm, 1.1, process.frequencyHz);
    this.widestMm = Math.max(1.2 * feedMm, Math.min(sixthMm, 15 * process.top.heightMm));
  }

  line(widthMm: number): Line {
    const [least, most] = this.limitsMm;
    const at = ((WIDTHS - 1) * Math.log(widthMm / least)) / Math.log(most / least);
    const k = clamp(Math.round(at), 1, WIDTHS - 2);
    const through = (key: keyof Line): number => {
      const [before, here, after] = [k - 1, k, k + 1].map((n) => Math.log(this.table[n][key]));
      return Math.exp(here + ((at - k) * (after - before + (at - k) * (after + before - 2 * here))) / 2);
    };
    return { ohm: through('ohm'), secondsPerMm: through('secondsPerMm') };
  }

  /** The nearest to an impedance, from a sturdy trace up to the widest. */
  widthFor(ohm: number): number {
    const most = this.widestMm / 1.05;
    const found = invertMonotonic((mm) => this.line(mm).ohm, ohm, this.traceMm, most);
    return found ?? (ohm > this.line(this.traceMm).ohm ? this.traceMm : most);
  }

  lengthFor(widthMm: number, angleRad: number, hz: number): number {
    return angleRad / (TWO_PI * hz * this.line(widthMm).secondsPerMm);
  }

  /** How much longer its fringe makes an open strip (Hammerstad, 1975). */
  fringeMm(widthMm: number): number {
    const { heightMm } = this.process.top;
    const [erEff, u] = [(this.line(widthMm).secondsPerMm * LIGHT_MM_PER_S) ** 2, widthMm / heightMm];
    return (0.412 * heightMm * (erEff + 0.3) * (u + 0.264)) / ((erEff - 0.258) * (u + 0.8));
  }

  /** The unloaded Q of a strip, without its radiation. */
  q(widthMm: number): number {
    const { process } = this;
    const { bonded, open } = faceOhms(process.top.surface, process.frequencyHz);
    const [all, dielectric] = [undefined, { ohmM: 1e-30, roughnessMm: 0 }].map(
      (copper) => microstrip(process, widthMm, copper).nepersPerMm,
    );
    const nepers = dielectric + (all - dielectric) * (1 + OPEN_SHARE * (open / bonded - 1));
    return (Math.PI * process.frequencyHz * this.line(widthMm).secondsPerMm) / nepers;
  }

  lossDb(widthMm: number, lengthMm: number): number {
    const angle = TWO_PI * this.process.frequencyHz * this.line(widthMm).secondsPerMm * lengthMm;
    return (10 * Math.LOG10E * angle) / this.q(widthMm);
  }

  /** `sizesMm` are widths and gaps in turn. Each strip is scaled to be, when alone, the one that `line` gives. */
  coupled(sizesMm: readonly number[]): Coupled {
    const still = this.still(sizesMm);
    const alone = sizesMm.flatMap((mm, k) => (k % 2 ? [] : { own: this.still([mm]), ...this.line(mm) }));
    const scaled = (key: keyof Coupled, sign: number): number[][] => {
      const by = alone.map(({ own, ohm, secondsPerMm }) => Math.sqrt((secondsPerMm * ohm ** sign) / own[key][0][0]));
      return still[key].map((row, i) => row.map((value, j) => value * by[i] * by[j]));
    };
    return { farads: scaled('farads', -1), henries: scaled('henries', 1) };
  }

  private still(sizesMm: readonly number[]): Coupled {
    const key = sizesMm.join();
    if (!this.known.has(key)) {
      let edgeMm = 0;
      const strips = sizesMm.flatMap((mm, k) => {
        edgeMm += mm;
        return k % 2 ? [] : { conductor: k / 2, level: this.process.top.level, fromMm: edgeMm - mm, toMm: edgeMm };
      });
      const [farads, henries] = [madeCapacitance, madeInductance].map((of) => of(this.process, strips, PULSES));
      this.known.set(key, { farads, henries });
    }
    return this.known.get(key) as Coupled;
  }
}
