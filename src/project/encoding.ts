export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

/** Without a byte order mark, UTF-16 shows in the zero half of its first character. */
export function encodingOf([first, second]: Buffer): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf16be' : 'utf8';
}

/** The text of a file, without its byte order mark. */
export function textOf(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const even = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const whole =
    encoding === 'utf16be' ? even().swap16().toString('utf16le') : bytes.toString(encoding);
  return whole.replace(/^\uFEFF/, '');
}
