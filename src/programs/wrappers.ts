import { shellCommand } from './interpreters.js';
import { list, type Program, type ProgramTable } from './types.js';

const CONTAINER_COMMAND: Program = {
  onlyFlags: list(
    '-d -i -t -T -P -q --detach --interactive --tty --no-TTY --rm --init --privileged ' +
      '--read-only --publish-all --quiet --no-deps --build --service-ports --remove-orphans',
  ),
  runsOperand: 1,
  programOption: '--entrypoint',
};

const COMPOSE: Program = {
  valueOptions: list('-f --file -p --project-name --profile --env-file --project-directory'),
  subcommands: { 'exec run': CONTAINER_COMMAND },
};

/** Programs that run the command given in their arguments. */
export const WRAPPERS: ProgramTable = {
  'sudo doas': {
    valueOptions: list('-u -g -h -p -C -D -R -T -U --user --group --host --prompt --chdir'),
    runsOperand: 0,
  },
  'env cross-env': {
    valueOptions: list('-u -C -S --unset --chdir --split-string'),
    runsOperand: 0,
  },
  'timeout gtimeout': { valueOptions: list('-s -k --signal --kill-after'), runsOperand: 1 },
  xargs: {
    valueOptions: list('-a -d -E -I -L -n -P -s --arg-file --delimiter --max-args --max-procs'),
    attachedOptions: list('-i -l -e'),
    runsOperand: 0,
  },
  'nice ionice': { valueOptions: list('-n -c'), runsOperand: 0 },
  stdbuf: { valueOptions: list('-i -o -e'), runsOperand: 0 },
  sshpass: { valueOptions: list('-p -f -d -P'), runsOperand: 0 },
  time: { valueOptions: list('-f -o'), runsOperand: 0 },
  'nohup setsid command builtin busybox unbuffer corepack pnpx': { runsOperand: 0 },
  exec: { valueOptions: ['-a'], runsOperand: 0 },
  caffeinate: { valueOptions: list('-t -w'), runsOperand: 0 },
  'xvfb-run': {
    valueOptions: list(
      '-s -n -e -f -p -w --server-args --server-num --error-file --auth-file --xauth-protocol --wait',
    ),
    runsOperand: 0,
  },
  'chroot gosu su-exec taskset': { runsOperand: 1 },
  'uv poetry pipenv pdm bundle rbenv pyenv asdf volta': {
    subcommands: {
      'run exec': {
        valueOptions: list(
          '-p --python --with --project --directory --package --extra --group --env-file --node',
        ),
        runsOperand: 0,
      },
    },
  },
  'mise dotenv dotenvx op doppler aws-vault': { runsAfter: ['--'] },
  flock: {
    valueOptions: list('-w -E --timeout'),
    runsOperand: 1,
    scripts: [shellCommand({ options: list('-c --command') })],
  },
  'npx bunx': {
    valueOptions: list('-p --package'),
    runsOperand: 0,
    scripts: [shellCommand({ options: list('-c --call') })],
  },
  find: { hasWordOptions: true, runsAfter: list('-exec -execdir -ok -okdir') },
  'docker podman nerdctl': {
    valueOptions: list('-H --host -c --context --config -l --log-level'),
    subcommands: {
      'exec run create': CONTAINER_COMMAND,
      container: { subcommands: { 'exec run create': CONTAINER_COMMAND } },
      compose: COMPOSE,
      'commit import': { freeText: ['-m'] },
    },
  },
  'docker-compose': COMPOSE,
  'kubectl oc': {
    valueOptions: list('-n --namespace --context --kubeconfig -c --container'),
    subcommands: { 'exec run debug': { runsAfter: ['--'] } },
  },
};
