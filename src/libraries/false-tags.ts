import type { Trait } from './versions.js';

/** A name that people put before a template, and that is no tag in some versions. */
export interface FalseTag {
  /** Exports, or members of the tag, with spaces between them. */
  names: string;
  lackedBy: Trait | undefined;
  /** What to do instead; a sentence without its full stop. */
  advice: string;
  /** What to write after `$`, with `%` for the template. */
  instead?: string;
}

export const writtenAs = (
  names: string,
  lackedBy: Trait | undefined,
  instead: string,
): FalseTag => ({
  names,
  lackedBy,
  advice: `Write $${instead.replace('%', '`...`')}`,
  instead,
});

export const noSync = (lackedBy: Trait | undefined): FalseTag => ({
  names: 'sync',
  lackedBy,
  advice: 'Write await $`...`',
});
