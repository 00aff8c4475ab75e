import {
  quirk,
  QUOTED_OR_ESCAPED,
  unquotedSigns,
  type OwnShell,
  type ParserFault,
  type Quirk,
  type Runner,
} from './own-shell.js';
import type { Versions } from './versions.js';

const FIRST_BUILT_INS =
  'cd pwd echo sleep true false which exit env cat ls mkdir rm mv cp touch basename dirname yes seq test';

/** In a command line, a character of private use stands for each value. */
const VALUE = '\\p{Co}';

/** Matches a call with an option, before any `--`, that is not `accepted`. That leaves out the first dash. */
const otherOptionsThan = (programs: string, accepted: string): RegExp =>
  new RegExp(`^(?:${programs}) (?:(?!-- )\\S* )*?-(?!(?:${accepted}|-|${VALUE})(?: |$))\\S`, 'u');

const QUIRKS: readonly Quirk[] = [
  quirk(
    /^test (?!-[efdszn] \S*$)(?!-[zn] (?!.* -[ao] ))(?!-[efds] (?!.* -[ao] ))\S+ \S/,
    'the built-in test is true for anything but -e, -f, -d, -s, -z and -n',
  ),
  quirk(/^env \S/, 'the built-in env takes no arguments, so the program is not run'),
  quirk(
    /^cp (?:.* )?(?:-[a-z]*a(?![a-z]*[rR])|--archive)(?<!-[a-z]*[rR][a-z]*a)/,
    'the built-in cp does not know -a, and fails on a folder',
  ),
  quirk(
    /^cp (?:.* )?(?:-[a-zA-Z]*[nu]|--no-clobber|--update)/,
    'the built-in cp ignores this option, and overwrites the target',
  ),
  quirk(/^cp (?:.* )?-[a-zA-Z]*[pstTl]/, 'the built-in cp knows no option but -r'),
  quirk(/^cp .*\/\. \S/, 'the built-in cp copies the folder itself, not what it holds'),
  quirk(/^mv (?:.* )?-t/, 'the built-in mv knows no option but -f'),
  quirk(
    /^rm (?!(?:.* )?(?:-[a-zA-Z]*[rR]|--recursive))(?:.* )?--(?:force|verbose)/,
    'the built-in rm takes the r in a long option for -r, and deletes folders',
  ),
  quirk(
    /^mkdir (?:.* )?-p?m \S/,
    'the built-in mkdir does not know -m, and makes a folder named after the mode',
  ),
  quirk(
    /^ls (?:.* )?(?:-[a-zA-Z1]*[trSRdAF]|--color)/,
    'the built-in ls knows only -a, -l and -1, and ignores other options',
  ),
  quirk(/^cat (?:.* )?-/, 'the built-in cat takes only file names, and fails'),
  quirk(/^touch (?:.* )?-/, 'the built-in touch takes an option for the name of a file to make'),
  quirk(/^echo -n?e/, 'the built-in echo prints -e, and leaves backslashes as they are'),
  quirk(/^cd -[PL-]/, 'the built-in cd takes no options, and fails'),
  quirk(/^which -/, 'the built-in which takes no options, and fails'),
  quirk(/^sleep [\d.]+[mhd]$/, 'the built-in sleep ignores the unit, and counts seconds'),
  quirk(/^seq -[wsf]/, 'the built-in seq takes no options, and fails'),
  quirk(/^basename -/, 'the built-in basename takes an option for the path'),
  quirk(
    otherOptionsThan('head|tail', `(?:n ?|-lines[ =])?[\\d${VALUE}]+`),
    'the built-in % takes only a plain count, as in -n 5, and fails',
  ),
  quirk(/^tail \+\d/, 'the built-in tail takes this count for a file, and fails'),
  quirk(
    otherOptionsThan('sort', '[rnu]+|-reverse|-numeric-sort|-unique'),
    'the built-in sort knows only -r, -n and -u, and fails',
  ),
  quirk(
    otherOptionsThan('uniq', '[cdui]+|-count|-repeated|-unique|-ignore-case'),
    'the built-in uniq knows only -c, -d, -u and -i, and fails',
  ),
  quirk(
    otherOptionsThan('tee', '[ai]+|-append|-ignore-interrupts'),
    'the built-in tee knows only -a and -i',
  ),
];

/** Each with its first release, and the first one without it. */
const PARSER_FAULTS: readonly (readonly [ParserFault, string, string?])[] = [
  ['literal-tilde-in-cd', '0.0.0', '0.13.0'],
  ['hangs-on-ampersand', '0.0.0', '0.18.0'],
  ['keeps-pipeline-status', '0.18.0'],
  ['escapes', '0.0.0', '0.20.0'],
  ['inner-quotes', '0.0.0', '0.20.4'],
  ['feeds-inherit', '0.0.0', '0.22.0'],
];

function holdsFeature(text: string): boolean {
  const doubleQuoted = text.match(QUOTED_OR_ESCAPED)?.filter((each) => each.startsWith('"')) ?? [];
  return (
    /[`$~*?[]|2>|<<|(?<!&)&(?!&)/.test(unquotedSigns(text)) ||
    doubleQuoted.some((each) => /[$`]/.test(each.replace(/\\[^]/g, '')))
  );
}

const holdsEscape = (text: string): boolean =>
  (text.match(QUOTED_OR_ESCAPED) ?? []).some(
    (each) => each.startsWith('\\') || (each.startsWith('"') && /\\[$`"\\\n]/.test(each)),
  );

/** How one version decides from the finished text who runs it. */
export function commandStreamShell(versions: Versions): OwnShell {
  const from = (version: string): boolean => versions.from(version) !== undefined;
  const builtIns = new Set([
    ...FIRST_BUILT_INS.split(' '),
    ...(from('0.22.0') ? ['tee'] : []),
    ...(from('1.6.0') ? ['head', 'tail', 'sort', 'uniq'] : []),
  ]);
  const [checksQuotes, checksEscapes, checksAlways] = ['0.18.0', '0.20.0', '0.20.3'].map(from);

  function runnerOf(text: string, isStreamed: boolean): Runner {
    const signs = unquotedSigns(text);
    const hasOperator = (checksQuotes ? /[&;(]|\|\|/ : /&&|[;(]|\|\|/).test(text);
    const needsShell = checksAlways
      ? holdsFeature(text) || /[<>]/.test(signs)
      : checksQuotes && hasOperator && holdsFeature(text);
    if (needsShell || (checksEscapes && holdsEscape(text))) return 'shell';
    const skipsList =
      !checksQuotes &&
      (isStreamed ||
        /[`~*?[]|\$[({]|2>|&>|>&|<</.test(text) ||
        (/sleep/.test(text) && text.includes(';') && /echo|printf/.test(text)));
    // The list parser stops at a ( that follows a word.
    if (hasOperator && !skipsList && /[&|;(]/.test(signs.replace(/\((?<=[^\s&|;(]\s*\()[^]*/, '')))
      return 'list';
    if (text.includes('|')) return 'pipeline';
    return builtIns.has(/\S+/.exec(text)?.[0] ?? '') ? 'built-in' : 'shell';
  }

  const faults = new Set(
    PARSER_FAULTS.flatMap(([name, first, end]) => (from(first) && !(end && from(end)) ? name : [])),
  );
  return { runnerOf, builtIns, quirks: QUIRKS, faults };
}
