import { commandStreamRunning } from './command-stream-running.js';
import { commandStreamShell } from './command-stream-shell.js';
import { writtenAs } from './false-tags.js';
import {
  escapeForDoubleQuotes,
  escapeForSingleQuotes,
  escapeWithin,
  INERT_TEXT,
  SHELL_ENCLOSURES,
} from './quoting.js';
import { givenByOption } from './streams.js';
import type { Behaviour, LibraryDefinition, Member, Quoting } from './types.js';
import type { Trait, Versions } from './versions.js';

const API: Readonly<Record<string, Member>> = {
  $: 'tag',
  default: 'tag',
  create: 'tag-factory',
  raw: 'raw',
  literal: 'literal',
  quote: 'quote',
  quoteLiteral: 'quote',
  quoteForContext: 'quote-for-context',
  exec: 'run-program',
  spawnDetached: 'detach-text',
  execa: { tagOf: 'execa' },
  execaSync: { tagOf: 'execa' },
  execaNode: { tagOf: 'execa' },
  sh: 'run-text',
  run: 'run-text',
  shell: 'shell-settings',
  set: 'set-option',
};

function literalSupport(versions: Versions): Behaviour['literal'] {
  const lacking = versions.before('0.11.0');
  // With no version to go by, the script most likely loads the newest release at run time.
  if (!lacking || !versions.isKnown) return 'present';
  return lacking.isCertain ? 'absent' : 'uncertain';
}

function invalidEscapeEffect(throws: Trait | undefined): string {
  const lost = 'the text around it reaches the shell as "undefined"';
  if (!throws) return lost;
  return throws.isCertain
    ? 'the tag throws a TypeError'
    : `the tag throws or, before 0.20, ${lost}`;
}

function quoteBareValue(value: string, trustsPreQuoted: boolean): string {
  if (INERT_TEXT.test(value) || (trustsPreQuoted && /^'[^']*'$/.test(value))) return value;
  const isTrusted = trustsPreQuoted && /^".+"$/s.test(value);
  return `'${isTrusted ? value : escapeForSingleQuotes(value)}'`;
}

const passThrough = (value: string): string =>
  /^(?:'[^']*'|"[^"]*")$/.test(value) ? value : quoteBareValue(value, false);

export const commandStream: LibraryDefinition = {
  displayName: 'command-stream',
  packages: ['command-stream'],
  subpaths: { zx: 'zx', 'zx/core': 'zx', 'zx/globals': 'zx', bun: 'bun', execa: 'execa' },
  exports: API,
  // From 0.19 require() returns the tag, with the exports as its members.
  tagMembers: { ...API, zx: { tagOf: 'zx' }, bun: { tagOf: 'bun' } },
  // use-m takes the newest release that supports the running Node, which on Node 20 is this.
  newest: '1.6.2',
  newestKnown: '3.0.0',
  milestones: ['0.19.0', '0.20.0', '0.21.0'],

  behaviour(versions, { isQuoteContextOff, isPassthroughOn }) {
    const withContext = versions.from('0.20.0');
    const switchedBy = (call: string): Trait => ({
      subject: `${versions.all.subject} with ${call}`,
      isCertain: true,
      isInUse: true,
    });
    const switchedOff = withContext && switchedBy('quoteContext(false)');
    const passesThrough = isPassthroughOn && versions.from('0.21.0') !== undefined;
    const scansQuotes = isQuoteContextOff ? undefined : withContext;
    const trustsPreQuoted = passesThrough
      ? switchedBy('preQuotedPassthrough(true)')
      : versions.before('0.21.0');
    const inContext = (value: string, quoting: Quoting): string | undefined =>
      scansQuotes && escapeWithin(quoting, value);

    return {
      syntax: 'shell',
      invalidEscapeEffect: invalidEscapeEffect(scansQuotes),
      lacks: new Set(),
      unsafeEnclosures: new Set([...SHELL_ENCLOSURES, 'comment']),
      endsAtLineBreak: versions.all,
      plainValue: INERT_TEXT,
      splice: (value, quoting) =>
        inContext(value, quoting) ??
        (passesThrough ? passThrough(value) : quoteBareValue(value, trustsPreQuoted !== undefined)),
      spliceLiteral: (value, quoting) =>
        inContext(value, quoting) ??
        (INERT_TEXT.test(value) ? value : `"${escapeForDoubleQuotes(value)}"`),
      passesEmptyValues: versions.all,
      nullish: 'empty',
      hasRawObjects: true,
      loneValueRuns: /^[\w\s\-./=,+@:"'`$(){}[\]<>|&;*?~\\]+$/,
      runsStringArgument: true,
      breaksQuotedValues: (isQuoteContextOff && switchedOff) || versions.before('0.20.0'),
      // In 0.20.x, or with passthrough on, quotes keep a value away from the already-quoted shortcut.
      prefersBareValues: !(scansQuotes?.isCertain && trustsPreQuoted),
      scansQuotes,
      trustsPreQuoted,
      misparsesQuotes: versions.before('0.20.4'),
      misparsesEscapes: versions.before('0.20.0'),
      literal: literalSupport(versions),
      echoAltersValues: true,
      runsPlainSh: true,
      falseTags: [
        writtenAs('sync', versions.all, '%.sync()'),
        writtenAs('nothrow noThrow', versions.all, '%'),
        writtenAs('quiet', versions.all, '({ mirror: false })%'),
        { names: 'raw', lackedBy: versions.all, advice: 'Pass the text as ${raw(text)}' },
      ],
      streams: () => ({
        // It passes keys on through a pipe, so a question can be answered.
        lacks: { screen: versions.all, keyboard: versions.all, input: versions.before('2.5.0') },
        changedBy: ['interactive', 'stdin', 'stdout', 'streams'],
        ...givenByOption('interactive: true', 'stdin'),
      }),
    };
  },
  running: commandStreamRunning,
  ownShell: commandStreamShell,
  shellMilestones: ['0.7.1', '0.13.0', '0.18.0', '0.20.0', '0.20.3', '0.20.4', '0.22.0', '1.6.0'],
};
