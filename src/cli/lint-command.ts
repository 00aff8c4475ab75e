import { Baseline, type UnusedEntry } from './baseline/baseline.js';
import { checkAll } from './check-all.js';
import { EXIT, type ExitCode } from './exit.js';
import { totals } from './formats/totals.js';
import { whatWasChecked } from './formats/what-was-checked.js';
import type { Options } from './options/read-options.js';
import { print } from './output.js';
import { findingsToShow, report } from './report.js';
import { warn } from './terminal.js';

function warnAboutUnused([first, ...others]: readonly UnusedEntry[]): void {
  if (!first) return;
  const more = others.length > 0 ? `, and ${others.length} more` : '';
  warn(
    `Some suppressions are for errors that no longer occur: ${first.rule} in ${first.name}${more}. ` +
      'If they were mended, or this tool was upgraded, run with --prune-suppressions and commit the changed file. If not, use the preset that they were recorded with.',
  );
}

export async function lintCommand(options: Options): Promise<ExitCode> {
  const { format, fix } = options;
  const baseline =
    options.stdinFilename === undefined ? await Baseline.open(options.baseline) : undefined;
  const checked = await checkAll(options, baseline);
  await baseline?.update(checked);
  const results = checked.map((result) => baseline?.apply(result) ?? result);

  // JSON has the fixed text in it, and SARIF has no room for a diff.
  if (fix === 'dry-run' && format !== 'json') {
    const { diffOf } = await import('./diff.js');
    const diff = results.map(diffOf).join('');
    if (format === 'sarif') process.stderr.write(diff);
    else print(diff);
  }
  const summary = [
    totals(findingsToShow(results, options), options),
    whatWasChecked(results, options),
  ];
  const status = report(results, options, { summary: summary.filter(Boolean) });
  const unused = (!options.baseline.allowsUnused && baseline?.unusedIn(checked)) || [];
  warnAboutUnused(unused);
  return unused.length > 0 ? EXIT.couldNotRun : status;
}
