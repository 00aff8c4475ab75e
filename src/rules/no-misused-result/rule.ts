import { defineRule } from '../framework/define-rule.js';
import { placed } from '../framework/place-report.js';
import { RESULT_MESSAGES, type ResultReport } from './messages.js';
import { keptLineBreak, takenForString } from './output.js';
import { chunkWithoutData, printedAsObject, readTooEarly, uncaptured } from './results.js';

/** The first that finds fault with a place reports it. */
const CHECKS = [
  readTooEarly,
  printedAsObject,
  uncaptured,
  keptLineBreak,
  takenForString,
  chunkWithoutData,
];

export default defineRule({
  name: 'no-misused-result',
  description: "Disallow using a command's result or output as something that it is not",
  level: 'warn',
  hasSuggestions: true,
  messages: RESULT_MESSAGES,
  appliesTo: () => true,

  create: ({ report }) => ({
    run(run) {
      for (const use of run.uses.filter(({ inside }) => inside.length === 0)) {
        const found = CHECKS.reduce<ResultReport | undefined>(
          (first, check) => first ?? check(run, use),
          undefined,
        );
        const sure = found && placed(run, use, found);
        if (sure) report(sure);
      }
    },
  }),
});
