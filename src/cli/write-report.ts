import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { causeOf } from './failure.js';
import { print } from './output.js';

export function writeReport(report: string, file: string | undefined): void {
  if (file === undefined) return print(report);
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, report);
  } catch (error) {
    throw new Error(`${file} could not be written: ${causeOf(error)}`, { cause: error });
  }
}
