import { type Disputed, type Syntax, settle, type UserFunction } from './dialects.js';
import { FUNCTIONS } from './functions.js';
import { spiceNumber, ValueError } from './values.js';

type Lookup = (name: string) => number | undefined;
type Operators = Readonly<Record<string, (a: number, b: number) => number | boolean>>;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[\p{L}\d]*|[\p{L}_][\p{L}\d_]*|\*\*|[=!<>]=|<>|&&|\|\||\S/giu;
const MOST_NESTING = 40;
/** Functions that call each other twice over would take for ever. */
const MOST_CALLED_TOKENS = 5000;

/** From the loosest to the tightest. Each level groups from the left. */
const LEVELS: readonly Operators[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  {
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
    '<>': (a, b) => a !== b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const LTSPICE_LEVELS: readonly Operators[] = [
  { '&': (a, b) => a > 0.5 && b > 0.5 },
  { '|': (a, b) => a > 0.5 || b > 0.5 },
  { '^': (a, b) => a > 0.5 !== b > 0.5 },
  ...LEVELS,
];

/** LTspice keeps the real part. */
const realPower = (base: number, power: number): number =>
  base < 0 && !Number.isInteger(power) ? (-base) ** power * Math.cos(Math.PI * power) : base ** power;

/** One expression, read by recursive descent. */
class Evaluation {
  private readonly tokens: readonly string[];
  private readonly levels: readonly Operators[];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly parameter: Lookup,
    private readonly syntax: Syntax,
    private readonly number: (word: string) => number,
    /** Shared with the functions that it calls. */
    private readonly spent = { depth: 0, tokens: 0 },
  ) {
    this.tokens = text.match(TOKEN) ?? [];
    this.levels = syntax.dialect === 'ltspice' ? LTSPICE_LEVELS : LEVELS;
  }

  whole(): number {
    const value = this.choice();
    const left = this.tokens[this.at];
    if (left === undefined) return value;
    throw this.fault(left === ',' ? 'a comma is out of place; decimals take a point' : `"${left}" is out of place`);
  }

  fault(what: string): ValueError {
    return new ValueError(`in "${this.text.slice(0, 60)}", ${what}`);
  }

  private take(...options: string[]): string | undefined {
    return options.includes(this.tokens[this.at]) ? this.tokens[this.at++] : undefined;
  }

  private closed(value: number): number {
    if (!this.take(')', '}')) throw this.fault('a bracket is not closed');
    return value;
  }

  private nested(read: () => number): number {
    if (++this.spent.depth > MOST_NESTING) throw this.fault('brackets or functions are nested too deeply');
    const value = read();
    this.spent.depth--;
    return value;
  }

  private settled(disputed: Disputed): number {
    return settle(this.syntax, { ...disputed, form: `${disputed.form} in "${this.text.slice(0, 60)}"` });
  }

  private choice(): number {
    return this.nested(() => {
      const holds = this.binary(0);
      if (!this.take('?')) return holds;
      const yes = this.choice();
      if (!this.take(':')) throw this.fault('a "?" has no ":"');
      const no = this.choice();
      return holds ? yes : no;
    });
  }

  private binary(level: number): number {
    const operators = this.levels[level];
    if (!operators) return this.signed();
    const signs = Object.keys(operators);
    let value = this.binary(level + 1);
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) {
      if (sign === '^')
        this.syntax.warn?.(
          `the ^ in "${this.text.slice(0, 60)}" is read as LTspice reads it, as exclusive or. For a power, write **`,
        );
      value = Number(operators[sign](value, this.binary(level + 1)));
    }
    return value;
  }

  private signed(): number {
    const leads = /^[({,]?$/.test(this.tokens[this.at - 1] ?? '');
    const minus = this.take('-');
    const base = this.operand();
    const powers = this.exponents();
    if (powers.length === 0) return minus ? -base : base;
    const value = this.raised(base, powers);
    if (!minus) return value;
    // After an operator, ngspice takes the sign into the base, whose size alone it raises.
    return this.settled({
      form: 'a minus before a power',
      readings: { ngspice: leads ? -value : value, ltspice: powers.reduce(realPower, -base), qucs: -value },
      advice: 'Write -(a**b) or pow(-a, b)',
      isPlain: leads,
    });
  }

  private exponents(): number[] {
    const signs = this.syntax.dialect === 'ltspice' ? ['**'] : ['**', '^'];
    const powers: number[] = [];
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) {
      const power = this.operand();
      const readings = { ngspice: power, qucs: power, ltspice: Number.NaN };
      const caret = { form: 'the ^', readings, advice: 'For a power, write **', isPlain: true };
      powers.push(sign === '^' ? this.settled(caret) : power);
    }
    return powers;
  }

  private raised(base: number, powers: readonly number[]): number {
    const ngspice = powers.reduce((value, power) => Math.abs(value) ** power, base);
    const qucs = [base, ...powers].reduceRight((power, value) => value ** power);
    if (powers.length > 1)
      return this.settled({
        form: 'a power of a power',
        readings: { ngspice, qucs },
        advice: 'Write (a**b)**c or a**(b**c)',
      });
    if (base >= 0 || Number.isNaN(base)) return qucs;
    return this.settled({
      form: 'a power of a negative number',
      readings: { ngspice, qucs, ltspice: realPower(base, powers[0]) },
      advice: 'Write pow(a, b) to keep its sign, or pwr(a, b) to drop it',
    });
  }

  private operand(): number {
    const sign = this.take('-', '+', '!');
    if (!sign) return this.atom();
    const value = this.nested(() => this.operand());
    return sign === '!' ? Number(value === 0) : sign === '-' ? -value : value;
  }

  private atom(): number {
    if (this.take('(', '{')) return this.closed(this.choice());
    const token = this.tokens[this.at++] ?? '';
    if (/^[\d.]/.test(token)) return this.number(token);
    const name = token.toLowerCase();
    if ((this.syntax.functions?.has(name) || FUNCTIONS.has(name)) && this.take('(')) {
      const values = this.tokens[this.at] === ')' ? [] : [this.choice()];
      while (this.take(',')) values.push(this.choice());
      return this.closed(this.call(name, values));
    }
    const value = this.parameter(token) ?? (name === 'pi' ? Math.PI : undefined);
    if (value !== undefined) return value;
    throw this.fault(
      token ? `"${token}" is not a known parameter or function; write the value as a number` : 'a value is missing',
    );
  }

  private call(name: string, values: readonly number[]): number {
    const own = this.syntax.functions?.get(name);
    const stock = FUNCTIONS.get(name) as (...values: number[]) => number;
    const count = own ? own.names.length : stock.length || Math.max(1, Math.min(values.length, MOST_NESTING));
    if (values.length !== count) throw this.fault(`${name}() takes ${count} ${count === 1 ? 'value' : 'values'}`);
    if (own) return this.expand(own, values);
    if (name !== 'log' || this.syntax.dialect !== 'xyce') return stock(...values);
    // Xyce's is to the base 10, and HSPICE's is natural.
    throw this.fault('simulators differ on log(). Which is meant? Write ln() or log10()');
  }

  /** A function's other names mean what they mean where it is called. */
  private expand({ names, body }: UserFunction, values: readonly number[]): number {
    const lookUp: Lookup = (name) => values[names.indexOf(name.toLowerCase())] ?? this.parameter(name);
    const inner = new Evaluation(body, lookUp, this.syntax, this.number, this.spent);
    this.spent.tokens += inner.tokens.length;
    if (this.spent.tokens > MOST_CALLED_TOKENS) throw this.fault('functions call each other too often');
    return inner.whole();
  }
}

/** Arithmetic on numbers and parameters. Nothing is run as code. */
export function evaluate(expression: string, parameter: Lookup, syntax: Syntax, number = spiceNumber): number {
  const evaluation = new Evaluation(expression, parameter, syntax, number);
  const value = evaluation.whole();
  if (!Number.isFinite(value)) throw evaluation.fault('the result is not a number');
  return value;
}
