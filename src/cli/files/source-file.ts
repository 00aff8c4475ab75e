import { accessSync, constants, readFileSync } from 'node:fs';
import { BOM } from '../../project/disk-files.js';
import { encodingOf, textOf, type Encoding } from '../../project/encoding.js';

/** A file's text, and how to write such text back. */
export interface Source {
  bytes: Buffer;
  text: string;
  /** The byte order mark, which is not part of `text`. */
  hasBom: boolean;
  encoding: Encoding;
}

function encode(text: string, encoding: Encoding): Buffer {
  const bytes = Buffer.from(text, encoding === 'utf8' ? 'utf8' : 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

const inFormOf = ({ hasBom, encoding }: Source, text: string): Buffer =>
  encode(hasBom ? BOM + text : text, encoding);

export function decode(bytes: Buffer): Source {
  const encoding = encodingOf(bytes);
  const mark = encode(BOM, encoding);
  return {
    bytes,
    text: textOf(bytes),
    hasBom: mark.equals(bytes.subarray(0, mark.length)),
    encoding,
  };
}

/** Writing the text back gives the very same bytes. */
export const isExact = (source: Source): boolean =>
  inFormOf(source, source.text).equals(source.bytes);

export const readSource = (file: string): Source => decode(readFileSync(file));

/** Replaces the text of a file, in its encoding. Throws if the file no longer holds `source`. */
export async function writeSource(file: string, source: Source, text: string): Promise<void> {
  // The rename would get past a file that is read-only.
  accessSync(file, constants.W_OK);
  const { assertUnchanged, updateFile } = await import('./update-file.js');
  await updateFile(file, (current) => {
    assertUnchanged(source.bytes, current);
    return inFormOf(source, text);
  });
}
