export interface Options {
  readonly json?: boolean;
}

/** Control characters from a user's file must not reach the terminal as commands. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

export const tell = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const warn = (warnings: readonly string[]): void => {
  for (const warning of warnings) tell(`warning: ${warning}`);
};

/** Writes a command's result: the data with --json, and else the lines. */
export function result({ json }: Options, data: unknown, lines: () => readonly string[]): void {
  process.stdout.write(`${json ? JSON.stringify(data, null, 2) : printable(lines().join('\n'))}\n`);
}

export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  return rows.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('  ')}`.trimEnd());
}
