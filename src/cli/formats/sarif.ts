import { readFileSync } from 'node:fs';
import type * as Sarif from 'sarif';
import { relativePath } from '../../folders.js';
import plugin from '../../index.js';
import { RULES } from '../../rules/index.js';
import { reportRoot } from '../paths.js';
import { toJson } from '../safe-text.js';
import { docFileOf, levelOf, type Format } from './format.js';

function describeRules(): Sarif.ReportingDescriptor[] {
  return RULES.map(({ name, description, level }) => {
    const doc = docFileOf(name);
    // The page's links are relative to the package, and would lead nowhere.
    const page = doc && readFileSync(doc, 'utf8').replace(/\[([^\]\n]+)\]\([./\w#-]+\)/g, '$1');
    return {
      id: `${plugin.meta.namespace}/${name}`,
      shortDescription: { text: description },
      help: { text: page ?? description, markdown: page },
      defaultConfiguration: { level: level === 'warn' ? 'warning' : 'error' },
    };
  });
}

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
        message: { text: message },
        locations: locationsOf(root, file, region),
      };
    }),
  );
  const notifications = fileResults.flatMap(({ file, failure }): Sarif.Notification[] => {
    if (!failure) return [];
    const region = failure.line ? { startLine: failure.line } : undefined;
    const locations = locationsOf(root, file, region);
    return [{ level: 'error', message: { text: failure.message }, locations }];
  });
  const run: Sarif.Run = {
    tool: { driver: { name: 'command-stream-lint', version: plugin.meta.version, rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: notifications.length === 0,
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
