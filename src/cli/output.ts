import { fstatSync, writeFileSync } from 'node:fs';
import { causeOf } from './files.js';

export interface Options {
  readonly json?: boolean;
}

/** Control characters from a user's file must not reach the terminal as commands. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

export const tell = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const warn = (warnings: readonly string[]): void => {
  for (const warning of warnings) tell(`warning: ${warning}`);
};

function outputFailed(error: NodeJS.ErrnoException, stream: NodeJS.WriteStream): void {
  // A reader such as `head` may close the pipe early.
  if (error.code === 'EPIPE') return;
  if (stream === process.stdout) tell(`error: the result could not be written to standard output: ${causeOf(error)}`);
  // At the very end, as a command may yet set a code of its own.
  process.once('exit', () => {
    process.exitCode ||= 2;
  });
}

/** Lost output fails the command, but does not stop its work. */
export function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr])
    stream.once('error', (error) => outputFailed(error, stream)).on('error', () => {});
}

function print(text: string): void {
  try {
    // The stream would not notice a file that took only a part of the text.
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    outputFailed(error as Error, process.stdout);
  }
}

/** Writes a command's result: the data with --json, and else the lines. */
export function result({ json }: Options, data: unknown, lines: () => readonly string[]): void {
  print(`${json ? JSON.stringify(data, null, 2) : printable(lines().join('\n'))}\n`);
}

export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  return rows.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('  ')}`.trimEnd());
}
