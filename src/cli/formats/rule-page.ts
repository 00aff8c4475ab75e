import { readFileSync } from 'node:fs';
import { packageFile } from '../../package.js';

/** A rule's page without its generated header, and without links, which are relative and would lead nowhere. */
export const pageOf = (name: string): string =>
  readFileSync(packageFile(`docs/rules/${name}.md`), 'utf8')
    .replace(/^[^]*?<!-- end .*? header -->/, '')
    .replace(/<!--.*?-->\n*/g, '')
    .replace(/\[([^\]\n]+)\]\([./\w#-]+\)/g, '$1')
    .trim();
