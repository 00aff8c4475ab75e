import type * as Sarif from 'sarif';
import type { Finding, RelatedLocation } from '../../analyzer/api-types.js';
import { relativePath } from '../../folders.js';
import plugin from '../../index.js';
import { RULES } from '../../rules/index.js';
import type { FileResult } from '../file-result.js';
import { reportRoot } from '../paths.js';
import { toJson } from '../safe-text.js';
import { levelOf, ruleOf, type Format } from './format.js';
import { pageOf } from './rule-page.js';

function describeRules(): Sarif.ReportingDescriptor[] {
  return RULES.map(({ name, description, level }) => {
    const help = pageOf(name);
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

function locationOf(root: string, file: string, region?: Sarif.Region): Sarif.Location {
  const uri = relativePath(root, file).split('/').map(encodeURIComponent).join('/') || '.';
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } };
}

const regionOf = ({
  line,
  column,
  endLine,
  endColumn,
}: Finding | RelatedLocation): Sarif.Region => ({
  startLine: line,
  startColumn: column,
  endLine,
  endColumn,
});

function resultOf(root: string, file: string, finding: Finding): Sarif.Result {
  const { ruleId, message, related, strikes, evidence } = finding;
  const ruleIndex = RULES.findIndex(({ name }) => `${plugin.meta.namespace}/${name}` === ruleId);
  return {
    ruleId: ruleOf(finding),
    ...(ruleIndex >= 0 && { ruleIndex }),
    level: levelOf(finding),
    message: messageOf(message),
    locations: [locationOf(root, file, regionOf(finding))],
    relatedLocations: related?.map((place, index) => ({
      id: index + 1,
      ...locationOf(root, place.file, regionOf(place)),
      message: messageOf(place.label),
    })),
    ...((strikes ?? evidence) && { properties: { strikes, evidence } }),
  };
}

/** What could not be checked. */
function notificationsOf(root: string, result: FileResult): Sarif.Notification[] {
  const { file, failure, coverage } = result;
  const notification = (
    level: Sarif.Notification.level,
    text: string,
    line: number | undefined,
  ): Sarif.Notification => ({
    level,
    message: messageOf(text),
    locations: [locationOf(root, file, line ? { startLine: line } : undefined)],
  });
  return [
    ...(failure ? [notification('error', failure.message, failure.line)] : []),
    ...(coverage?.unchecked ?? []).map(({ reason, line }) =>
      notification('note', `This template was not checked: ${reason}.`, line),
    ),
  ];
}

export const sarif: Format = (fileResults) => {
  const root = reportRoot();
  const rules = describeRules();
  const results = fileResults.flatMap(({ file, findings }) =>
    findings.map((finding) => resultOf(root, file, finding)),
  );
  const notifications = fileResults.flatMap((result) => notificationsOf(root, result));
  const run: Sarif.Run = {
    tool: { driver: { name: 'command-stream-lint', version: plugin.meta.version, rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        // GitHub drops all results of a run that failed, so one bad file must not count as that.
        executionSuccessful:
          notifications.length === 0 || fileResults.some(({ coverage }) => coverage),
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
