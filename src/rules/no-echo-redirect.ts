import { echoedValuesOf } from '../analysis/echoed-values.js';
import { echoToPrintf } from '../fixes/printf.js';
import { defineRule } from './support/define-rule.js';

export default defineRule({
  name: 'no-echo-redirect',
  description: 'Disallow writing a value to a file or pipe through `echo`',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    notWritten:
      "The built-in echo of {{subject}} can print the redirection and write no file. Use printf '%s\\\\n' or fs.writeFile().",
    file: "echo can alter `{{name}}` on its way to the file, as it may read backslashes and options. Use printf '%s\\\\n' or fs.writeFile().",
    pipe: 'echo can alter `{{name}}` on its way into the pipe, as it may read backslashes and options. Use the stdin option.',
    usePrintf: 'Use printf.',
  },
  appliesTo: (library) => !!library.echoAltersValues,

  create: ({ report }) => ({
    template(template) {
      for (const echoed of echoedValuesOf(template)) {
        const { echo, destination, hole, ignoredBy } = echoed;
        report({
          range: template.text.rangeOf(echo.word),
          messageId: ignoredBy ? 'notWritten' : destination,
          data: { name: hole?.name ?? '', subject: ignoredBy ?? '' },
          suggestions: [{ messageId: 'usePrintf', edits: echoToPrintf(template, echoed) }],
        });
      }
    },
  }),
});
