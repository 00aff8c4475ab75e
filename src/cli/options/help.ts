import { LIBRARY_NAMES, PLATFORMS } from '../../libraries/types.js';

export const HELP = `Checks the shell commands in $\`...\` templates. Needs no configuration.

Usage:
  command-stream-lint [options] [files, folders or globs]
  command-stream-lint explain [options] FILE[:LINE] or FOLDER
  command-stream-lint upgrade [options] LIBRARY@VERSION [files, folders or globs]
  command-stream-lint rule [NAME]
  command-stream-lint server --stdio [options]

Checking:
  --preset NAME            recommended (the default), bugs for faults only, or all
  --rule 'NAME: LEVEL'     Change a rule, such as 'prefer-literal: off'
  --only RULE              Report and fix only this rule
  --report-unused-disable-directives
                           Report comments that turn one of these rules off for nothing
  --type-aware             Use type information from each file's tsconfig.json

Fixing:
  --fix                    Apply the safe fixes
  --fix-dry-run            Print them as a diff, and change nothing
  --unsafe-fixes           With either, also take the fixes that have a stated risk

Files:
  --ignore-pattern GLOB    Skip more files, written as in .gitignore
  --since REF              Check only the files that changed since a git ref
  --staged                 Check what is staged in git, not the working copy
  --stdin                  Check the text on standard input
  --stdin-filename FILE    The same, as if the text were in FILE

The library:
  --library NAME           What a $ of unknown origin is: ${LIBRARY_NAMES.join(', ')}
  --library-version RANGE  The version of that library (or command-stream) to judge by
  --tag NAME               Another template tag to check, such as sh
  --module SPECIFIER       A package or file that exports what the library exports
  --errexit                Failing commands throw, as errexit is turned on elsewhere
  --sh-is-bash             /bin/sh is bash wherever the scripts run
  --platforms LIST         The systems that they must run on: ${PLATFORMS.join(', ')}

Old findings, as in ESLint:
  --suppress-all           Record today's errors, so that only new ones fail
  --suppress-rule NAME     The same for one rule
  --prune-suppressions     Drop the entries for errors that are gone
  --suppressions-location FILE
                           Where they are kept, instead of eslint-suppressions.json
  --pass-on-unpruned-suppressions
                           Do not fail on entries for errors that are gone

Output:
  -f, --format NAME        text (the default), concise, json, sarif or github
  -o, --output-file FILE   Write the report to FILE
  --statistics             Count the findings of each rule, instead of listing them
  --list-unchecked         List the templates that were not checked, or whose library was guessed
  --quiet                  Report and fix errors only
  --max-warnings N         Fail when there are more than N warnings
  --no-color               No colour on a terminal
  -h, --help               Show this text
  -v, --version            Show the version

Commands:
  explain                  Show how each template is read, and what its program would receive
    --value TEXT           The sample to try for values from outside the source
  upgrade                  List what would newly go wrong on another version, such as zx@8
  rule                     Print a rule's page, or list the rules
  server                   Run as a language server, for an editor

package.json or deno.json can set preset, rules, settings and ignorePatterns under the key
"command-stream-lint".

Exit status: 0 clean, 1 errors or too many warnings, 2 something could not be checked or
the suppressions need pruning.
`;
