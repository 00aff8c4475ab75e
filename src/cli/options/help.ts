import { LIBRARY_NAMES } from '../../libraries/types.js';

export const HELP = `Checks the shell commands in $\`...\` templates. Needs no configuration.

Usage:
  command-stream-lint [options] [files, folders or globs]
  command-stream-lint explain [options] FILE[:LINE]

Checking:
  --fix                    Apply the autofixes
  --fix-dry-run            Print the autofixes as a diff, and change nothing
  --preset NAME            recommended (the default), bugs for faults only, or all
  --rule 'NAME: LEVEL'     Change a rule, such as 'prefer-literal: off'
  --type-aware             Use type information from each file's tsconfig.json
  --ignore-pattern GLOB    Skip more files, written as in .gitignore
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

Old findings, as in ESLint:
  --suppress-all           Record today's errors, so that only new ones fail
  --suppress-rule NAME     The same for one rule
  --prune-suppressions     Drop the entries for errors that are gone
  --suppressions-location FILE
                           Where they are kept, instead of eslint-suppressions.json
  --pass-on-unpruned-suppressions
                           Do not fail on entries for errors that are gone

Output:
  -f, --format NAME        text (the default), json, sarif or github
  -o, --output-file FILE   Write the report to FILE
  --quiet                  Report and fix errors only
  --max-warnings N         Fail when there are more than N warnings
  --no-color               No colour on a terminal
  -h, --help               Show this text
  -v, --version            Show the version

explain shows how each template is read, and what its program would receive:
  --value TEXT             The sample to try for values from outside the source

package.json can set preset, rules, settings and ignorePatterns under "command-stream-lint".

Exit status: 0 clean, 1 errors or too many warnings, 2 something could not be checked or
the suppressions need pruning.
`;
