import { InputError } from '../errors.js';

export interface Decoded {
  readonly text: string;
  /** True when the bytes were not Unicode, so that Windows-1252 is a guess. */
  readonly guessed: boolean;
}

// Node 20 decodes "windows-1252" as Latin-1, which differs in just these 32 places.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function unicodeEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : 'utf-8';
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const encoding = unicodeEncoding(bytes);
  const whole = encoding === 'utf-8' ? asUtf8(bytes) : new TextDecoder(encoding).decode(bytes);
  if (whole !== undefined) return { text: whole, guessed: false };
  // Line by line, so that one stray byte does not garble the rest of a UTF-8 file.
  const text = new TextDecoder('utf-16le')
    .decode(new Uint16Array(bytes))
    .replace(/^ï»¿/, '')
    .replace(/[^\r\n]+/g, (line) =>
      /[\x80-\xff]/.test(line)
        ? (asUtf8(Uint8Array.from(line, (c) => c.charCodeAt(0))) ??
          line.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]))
        : line,
    );
  return { text, guessed: true };
}

export function checkSize(sizeBytes: number, maxBytes: number, file: string | undefined): void {
  if (sizeBytes > maxBytes)
    throw new InputError({ file, message: `the file is over the limit of ${maxBytes / 1024} KiB` });
}

/** The one way in for users' text: any common encoding and line ending, with odd spaces made plain. */
export function decodeText(input: string | Uint8Array, maxBytes: number, file?: string): Decoded {
  checkSize(input.length, maxBytes, file);
  const { text, guessed } = typeof input === 'string' ? { text: input, guessed: false } : decodeBytes(input);
  const plain = text
    .replace(/\r+\n|\r/g, '\n')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\ufeff\u200b\u2060]/g, '')
    // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS tools end a file with Ctrl-Z or NUL padding
    .replace(/(?<![\x1a\0])[\x1a\0]+\n?$/, '');
  if (plain.includes('\0')) {
    throw new InputError({ file, message: 'this is not a text file; save it as plain text in UTF-8' });
  }
  return { text: plain, guessed };
}
