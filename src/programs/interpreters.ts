import {
  list,
  type Language,
  type Program,
  type ProgramTable,
  type ScriptSource,
} from './types.js';

export const SHELL_NAMES = 'sh bash dash zsh ksh ash';

/** A script, or a program that runs one. */
export const RUNS_SCRIPT =
  /(?:^|\.)(?:ba|z|da)?sh$|^(?:node|bun|deno|python[\d.]*|ruby|perl|php)$|\.(?:[cm]?[jt]s|py|rb|pl)$/;

const LOOP_VARIABLE = /\bfor (\w+) in\b/g;

export const JQ_VARIABLE = /\bas \$(\w+)|--(?:arg|argjson|slurpfile|rawfile) (\w+)/g;

/** Shell code that has no positional parameters to receive a value. */
export const shellCommand = (where: Partial<ScriptSource>): ScriptSource => ({
  language: 'shell',
  noun: 'shell command',
  declarations: LOOP_VARIABLE,
  splitsAtSpaces: true,
  safeWay:
    'Build the command as one string, with a shell-quoting function such as quote() around each value',
  ...where,
});

const script = (language: Language, options: string, safeWay: string): ScriptSource => ({
  language,
  noun: 'script',
  safeWay,
  options: list(options),
});

const argumentFor = (reader: string): string =>
  `Pass it as an argument after the script and read ${reader}`;

const sql = (safeWay: string, where: Partial<ScriptSource>): ScriptSource => ({
  language: 'other',
  noun: 'SQL',
  safeWay,
  ...where,
});

const RUNS_FILE: Program = { runsOperand: 0, runsFile: true };

const NODE: Program = {
  valueOptions: list('-r --require --import --loader --input-type --env-file'),
  ...RUNS_FILE,
  scripts: [script('javascript', '-e --eval -p --print -pe', argumentFor('process.argv'))],
};

export const PACKAGE_LIST: Program = {
  takesList: true,
  valueOptions: list('-t --target --prefix --registry --cwd --filter'),
};

const BOUND_PARAMETER = 'Use a database driver and bind it as a parameter';

export const INTERPRETERS: ProgramTable = {
  [SHELL_NAMES]: {
    valueOptions: list('-o -O --rcfile --init-file'),
    ...RUNS_FILE,
    scripts: [
      {
        language: 'shell',
        noun: 'script',
        splitsAtSpaces: true,
        declarations: LOOP_VARIABLE,
        safeWay: `Pass it after the script and read "$1", as in sh -c 'cat "$1"' sh \${value}`,
        operand: 0,
        operandNeeds: '-c',
      },
    ],
  },
  fish: {
    ...RUNS_FILE,
    scripts: [
      script('other', '-c --command', argumentFor('$argv')),
      script('other', '-C --init-command', 'Pass it in the environment and read that'),
    ],
  },
  eval: { scripts: [shellCommand({ operand: 0, takesRest: true })] },
  trap: { scripts: [shellCommand({ operand: 0 })] },
  watch: {
    valueOptions: list('-n --interval'),
    runsOperand: 0,
    scripts: [shellCommand({ operand: 0, takesRest: true, operandUnless: list('-x --exec') })],
  },
  ssh: {
    valueOptions: list('-B -b -c -D -E -e -F -I -i -J -L -l -m -O -o -P -p -Q -R -S -W -w'),
    scripts: [shellCommand({ noun: 'remote command', operand: 1, takesRest: true })],
  },
  'su runuser sg script': {
    runsAfter: ['--'],
    scripts: [shellCommand({ options: list('-c --command --session-command') })],
  },
  'tmux screen parallel mosh wsl pdsh concurrently hyperfine': { mayRunArguments: true },
  'nix-shell': { scripts: [shellCommand({ options: list('--run --command') })] },
  vagrant: { subcommands: { ssh: { scripts: [shellCommand({ options: list('-c --command') })] } } },
  gcloud: {
    scripts: [shellCommand({ options: ['--command'] })],
    // There the option names a container's entry point.
    subcommands: { run: { scripts: [] } },
  },
  adb: {
    valueOptions: list('-s -t -H -P'),
    subcommands: { shell: { scripts: [shellCommand({ operand: 0, takesRest: true })] } },
  },
  'pwsh powershell': {
    hasWordOptions: true,
    runsAfter: list('-file -f'),
    scripts: [
      {
        ...script('other', '-command -c', 'Put the script in a file and pass it after -File'),
        ownVariables:
          /^\$(?:[Ee]nv:|(?:_|true|false|null|args|PROFILE|LASTEXITCODE|PS[A-Z]\w+|\w+Preference)\b)/,
        declarations: /[";{]\s*\$(\w+)\s*=|\(\$(\w+) in /g,
        splitsAtSpaces: true,
        takesRest: true,
      },
    ],
  },
  cmd: { mayRunArguments: true },
  'node nodejs ts-node': NODE,
  tsx: {
    ...NODE,
    valueOptions: list('--import --env-file --tsconfig --include --exclude --ignore'),
    optionalVerbs: ['watch'],
  },
  bun: {
    ...NODE,
    valueOptions: list('-r --preload --cwd --env-file -F --filter -c --config'),
    optionalVerbs: ['run'],
    subcommands: {
      x: { runsFile: false, scripts: [], valueOptions: list('-p --package') },
      exec: { scripts: [shellCommand({ operand: 0 })] },
      'add install i remove rm update': { ...PACKAGE_LIST, runsOperand: undefined, scripts: [] },
      'test build': {
        runsOperand: undefined,
        scripts: [],
        valueOptions: list('-t --banner --footer'),
      },
    },
  },
  deno: {
    subcommands: {
      eval: {
        scripts: [
          { language: 'javascript', noun: 'script', safeWay: argumentFor('Deno.args'), operand: 0 },
        ],
      },
    },
  },
  'python pypy': {
    valueOptions: list('-W -X'),
    ...RUNS_FILE,
    runsAfter: ['-m'],
    scripts: [script('python', '-c', argumentFor('sys.argv'))],
  },
  perl: {
    valueOptions: ['-I'],
    attachedOptions: list('-i -M -m -F -C -x'),
    ...RUNS_FILE,
    scripts: [
      {
        ...script('other', '-e -E', argumentFor('@ARGV')),
        ownVariables: /^\$(?:[\d_]|ENV|ARGV|F)\b/,
        declarations: /\bmy \$(\w+)/g,
      },
    ],
  },
  ruby: {
    valueOptions: list('-I -r -C -E'),
    attachedOptions: list('-i -F'),
    ...RUNS_FILE,
    scripts: [script('other', '-e', argumentFor('ARGV'))],
  },
  php: {
    valueOptions: ['-d'],
    ...RUNS_FILE,
    scripts: [script('other', '-r', argumentFor('$argv'))],
  },
  osascript: { scripts: [script('other', '-e', argumentFor('it with "on run argv"'))] },
  'jq gojq': {
    valueOptions: list('--indent -L'),
    pairOptions: list('--arg --argjson --slurpfile --rawfile'),
    scripts: [
      {
        language: 'jq',
        noun: 'filter',
        declarations: JQ_VARIABLE,
        safeWay: 'Pass it with --arg name and read $name',
        operand: 0,
        operandUnless: list('-f --from-file'),
      },
    ],
  },
  yq: {
    valueOptions: list('-o -p -I --output-format --input-format --indent'),
    pairOptions: list('--arg --argjson'),
    optionalVerbs: list('e eval ea eval-all'),
    scripts: [
      {
        language: 'jq',
        noun: 'expression',
        safeWay: 'Pass it in the environment and read that',
        operand: 0,
        operandUnless: ['--from-file'],
        fileOperand: /^(?!\.\w)[^ ]+\.(?:ya?ml|json|xml|toml|csv|properties)$/,
      },
    ],
  },
  'awk gawk mawk nawk': {
    valueOptions: list('-v -F -f -i --file --assign --field-separator'),
    scripts: [
      {
        language: 'awk',
        noun: 'program',
        safeWay: 'Pass it with -v name=${value}',
        ownVariables: /^\$(?:\d|NF\b)/,
        options: list('-e --source'),
        operand: 0,
        operandUnless: list('-f --file'),
      },
    ],
  },
  'sed gsed': {
    valueOptions: list('-f --file -l'),
    attachedOptions: ['-i'],
    scripts: [
      {
        language: 'sed',
        noun: 'script',
        safeWay: 'Edit the text in JavaScript, as sed has no way to take a value as data',
        options: list('-e --expression'),
        operand: 0,
        operandUnless: list('-f --file'),
      },
    ],
  },
  psql: {
    scripts: [
      sql(`Pass it with -v name=\${value} and read :'name' in SQL given on stdin`, {
        options: list('-c --command'),
      }),
    ],
  },
  'mysql mariadb': {
    valueOptions: list('-u -h -D -P'),
    attachedOptions: ['-p'],
    scripts: [sql(BOUND_PARAMETER, { options: list('-e --execute') })],
  },
  'sqlite duckdb': {
    hasWordOptions: true,
    valueOptions: list('-separator -init -nullvalue -newline'),
    scripts: [sql(BOUND_PARAMETER, { options: list('-cmd -c'), operand: 1, takesRest: true })],
  },
  'clickhouse-client': {
    scripts: [sql('Pass it with --param_name=${value}', { options: list('-q --query') })],
  },
  sqlcmd: { scripts: [sql(BOUND_PARAMETER, { options: list('-Q -q') })] },
  'mongo mongosh': {
    scripts: [script('javascript', '--eval', 'Pass it in the environment and read process.env')],
  },
  printf: {
    valueOptions: ['-v'],
    hasTextOperands: true,
    scripts: [
      {
        language: 'format',
        noun: 'format',
        safeWay: "Pass it after the format, as in printf '%s' ${value}",
        operand: 0,
      },
    ],
  },
};
