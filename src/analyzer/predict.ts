import { releasesOf, runInModel } from '../templates/model/run.js';
import { sampleOf } from '../templates/model/samples.js';
import type { Template } from '../templates/template.js';
import type { Prediction } from './explanation.js';

/** One prediction for each way in which the versions in use differ, when all outside text is `outside`. */
export function predict(template: Template, outside: string): Prediction[] {
  const predictions = new Map<string, Prediction>();
  for (const { version, library } of releasesOf(template)) {
    const samples = template.holes.map(({ value }) =>
      sampleOf(value.shapes, library, { textOf: () => outside }),
    );
    const { commands, runner, misreading, failure } = runInModel(template, library, samples);
    const outcome = {
      ...(runner && { runner }),
      ...(misreading && { misreading }),
      ...(failure && { failure }),
      commands: commands.map(({ words, isFromValue }) => ({
        argv: words.map(({ text }) => text),
        isFromValue,
      })),
    };
    const key = JSON.stringify(outcome);
    const versions = [...(predictions.get(key)?.versions ?? []), version];
    predictions.set(key, { versions, ...outcome });
  }
  return [...predictions.values()];
}
