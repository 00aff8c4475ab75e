import { concise } from './concise.js';
import type { Format, FormatName } from './format.js';
import { github } from './github.js';
import { json } from './json.js';
import { sarif } from './sarif.js';
import { text } from './text.js';

export const FORMATS: Readonly<Record<FormatName, Format>> = { text, concise, json, sarif, github };

/** These end with a summary. */
export const isForPeople = (name: FormatName): boolean => name === 'text' || name === 'concise';
