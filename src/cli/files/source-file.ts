import { accessSync, constants, readFileSync } from 'node:fs';
import { BOM } from '../../project/disk-files.js';

/** A file's text, and how to write such text back. */
export interface Source {
  text: string;
  /** The byte order mark, which is not part of `text`. */
  hasBom: boolean;
  encoding: 'utf8' | 'utf16le' | 'utf16be';
  /** Writing `text` back gives the very same bytes. */
  isExact: boolean;
}

function encode(text: string, { hasBom, encoding }: Omit<Source, 'isExact'>): Buffer {
  const bytes = Buffer.from(hasBom ? BOM + text : text, encoding === 'utf8' ? 'utf8' : 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

function encodingOf([first, second]: Buffer): Source['encoding'] {
  if (first === 0xff && second === 0xfe) return 'utf16le';
  return first === 0xfe && second === 0xff ? 'utf16be' : 'utf8';
}

export function decode(bytes: Buffer): Source {
  const encoding = encodingOf(bytes);
  const even = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const whole =
    encoding === 'utf16be' ? even().swap16().toString('utf16le') : bytes.toString(encoding);
  const hasBom = whole.startsWith(BOM);
  const source = { text: hasBom ? whole.slice(1) : whole, hasBom, encoding };
  return { ...source, isExact: encode(source.text, source).equals(bytes) };
}

export const readSource = (file: string): Source => decode(readFileSync(file));

/** Replaces the file that `file` leads to in one step, keeping its encoding, mode and owner. */
export async function writeSource(file: string, source: Source, text: string): Promise<void> {
  // The rename would get past a file that is read-only.
  accessSync(file, constants.W_OK);
  const { default: writeFileAtomic } = await import('write-file-atomic');
  await writeFileAtomic(file, encode(text, source));
}
