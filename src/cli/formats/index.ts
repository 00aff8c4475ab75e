import { concise } from './concise.js';
import type { Format } from './format.js';
import { github } from './github.js';
import { json } from './json.js';
import { sarif } from './sarif.js';
import { text } from './text.js';

export const FORMAT_NAMES = ['text', 'concise', 'json', 'sarif', 'github'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const FORMATS: Readonly<Record<FormatName, Format>> = { text, concise, json, sarif, github };

/** These end with a summary. */
export const isForPeople = (name: FormatName): boolean => name === 'text' || name === 'concise';
