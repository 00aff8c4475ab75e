import { readFileSync } from 'node:fs';
import type * as Sarif from 'sarif';
import { relativePath } from '../../folders.js';
import plugin from '../../index.js';
import { RULES } from '../../rules/index.js';
import { reportRoot } from '../paths.js';
import { toJson } from '../safe-text.js';
import { docFileOf, levelOf, type Format } from './format.js';

/** A rule's page without its generated header, whose links are relative and would lead nowhere. */
function helpFor(name: string): string | undefined {
  const doc = docFileOf(name);
  const page = doc && readFileSync(doc, 'utf8');
  return page
    ?.replace(/^[^]*?<!-- end .*? header -->/, '')
    .replace(/<!--.*?-->\n*/g, '')
    .replace(/\[([^\]\n]+)\]\([./\w#-]+\)/g, '$1')
    .trim();
}

function describeRules(): Sarif.ReportingDescriptor[] {
  return RULES.map(({ name, description, level }) => {
    const help = helpFor(name) ?? description;
    const [firstParagraph = description] = help.split(/\r?\n/);
    return {
      id: `${plugin.meta.namespace}/${name}`,
      shortDescription: { text: description },
      fullDescription: { text: firstParagraph },
      help: { text: help, markdown: help },
      defaultConfiguration: { level: level === 'warn' ? 'warning' : 'error' },
    };
  });
}

/** In a message, `{0}` is a placeholder, `[a](1)` is a link, and a backslash escapes a bracket or itself. */
const messageOf = (text: string): Sarif.Message => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]|\\(?=[[\]\\])/g, '\\$&'),
});

function locationsOf(root: string, file: string, region?: Sarif.Region): Sarif.Location[] {
  const uri = relativePath(root, file).split('/').map(encodeURIComponent).join('/') || '.';
  return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }];
}

export const sarif: Format = (fileResults) => {
  const root = reportRoot();
  const rules = describeRules();
  const results = fileResults.flatMap(({ file, findings }) =>
    findings.map((finding): Sarif.Result => {
      const { ruleId, message, line, column, endLine, endColumn } = finding;
      const region = { startLine: line, startColumn: column, endLine, endColumn };
      return {
        ruleId: ruleId ?? undefined,
        ruleIndex: rules.findIndex(({ id }) => id === ruleId),
        level: levelOf(finding),
        message: messageOf(message),
        locations: locationsOf(root, file, region),
      };
    }),
  );
  const notifications = fileResults.flatMap(({ file, failure }): Sarif.Notification[] => {
    if (!failure) return [];
    const region = failure.line ? { startLine: failure.line } : undefined;
    const locations = locationsOf(root, file, region);
    return [{ level: 'error', message: messageOf(failure.message), locations }];
  });
  const run: Sarif.Run = {
    tool: { driver: { name: 'command-stream-lint', version: plugin.meta.version, rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        // GitHub drops all results of a run that failed, so one bad file must not count as that.
        executionSuccessful:
          notifications.length === 0 || fileResults.some(({ judgedAs }) => judgedAs),
        toolExecutionNotifications: notifications,
      },
    ],
    results,
  };
  const log: Sarif.Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
  return toJson(log);
};
