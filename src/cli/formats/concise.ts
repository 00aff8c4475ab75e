import { isError } from '../file-result.js';
import { placeIn } from '../paths.js';
import { defused } from '../safe-text.js';
import { levelOf, ruleOf, type Format } from './format.js';

/** One line for each finding, in the form of compilers, which editors can jump through. */
export const concise: Format = (results, paint) =>
  results
    .flatMap(({ file, findings }) =>
      findings.map((finding) => {
        const place = paint('bold', defused(placeIn(file, finding)));
        const level = paint(isError(finding) ? 'red' : 'yellow', levelOf(finding));
        const rule = paint('dim', `[${ruleOf(finding)}]`);
        return `${place}: ${level}: ${defused(finding.message)} ${rule}\n`;
      }),
    )
    .join('');
