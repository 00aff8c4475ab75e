import type { TSESTree as ES } from '@typescript-eslint/utils';
import { handlingOf, isErrexitInView } from '../commands/failure-handlers.js';
import { ResultReaders } from '../commands/result-readers.js';
import { lineOf } from '../javascript/source-file.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import { defineRule } from './framework/define-rule.js';

export default defineRule({
  name: 'no-ineffective-catch',
  description: 'Disallow relying on `catch` to notice a failing command',
  level: 'warn',
  messages: {
    neverRuns:
      'The handler on line {{line}} does not catch a failure of this command: {{library}} resolves with the status in `code`. Check `code`, or call shell.errexit(true).',
  },
  appliesTo: (library) => !!library.resolvesOnFailure,

  create({ file, report }) {
    const readers = new ResultReaders();
    const firstCommands = new Map<ES.Node, { command: ES.Node; library: string }>();
    /** Handlers of a command whose status is read. They are there for what the code then throws. */
    const justified = new Set<ES.Node>();

    function check(command: ES.Node, use: LibraryUse): void {
      const handling = isErrexitInView(file, use) && handlingOf(command, readers);
      if (!handling || justified.has(handling.handler)) return;
      if (file.tags.switches.mayThrowOnFailure()) return;
      const { handler, isFailureSeen } = handling;
      if (isFailureSeen()) justified.add(handler);
      if (!firstCommands.has(handler)) {
        firstCommands.set(handler, { command, library: use.library.label });
      }
    }

    return {
      template(template) {
        if (!template.script.hasFallback && template.through.length === 0)
          check(template.node, template);
      },
      call(call) {
        if (call.origin.role === 'run-text') check(call.node, call);
      },
      end() {
        for (const [handler, { command, library }] of firstCommands) {
          if (justified.has(handler)) continue;
          const line = String(lineOf(handler));
          report({ range: command.range, messageId: 'neverRuns', data: { line, library } });
        }
      },
    };
  },
});
