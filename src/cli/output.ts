import { fstatSync, writeFileSync } from 'node:fs';
import { EXIT, type ExitCode } from './exit.js';
import { causeOf, codeOf } from './failure.js';
import { warn } from './terminal.js';

/** The first failure to write to stdout. */
let failure: unknown;

/** Keeps a stream that fails from ending the run. `print` learns of it through its callback. */
export function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  // With a listener, a write past `ulimit -f` fails like one to a full disk.
  process.on('SIGXFSZ', () => undefined);
}

export function print(text: string): void {
  const { stdout } = process;
  try {
    // Node's stream for a file does not notice when only a part of the text fits.
    if (fstatSync(stdout.fd).isFile()) writeFileSync(stdout.fd, Buffer.from(text));
    else stdout.write(text, (error) => (failure ??= error));
  } catch (error) {
    failure ??= error;
  }
}

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
  new Promise((done) => stream.write('', done));

/** Waits until all is written, and gives the status to leave with. */
export async function finishOutput(status: ExitCode): Promise<ExitCode> {
  await flushed(process.stdout);
  // A reader such as `head` stops on purpose, and the check itself was whole.
  const isCutShort = codeOf(failure) === 'EPIPE';
  if (isCutShort) warn('The output was cut short, as its reader closed the pipe.');
  else if (failure) warn(`The output could not be written: ${causeOf(failure)}`);
  await flushed(process.stderr);
  return failure && !isCutShort ? EXIT.couldNotRun : status;
}
