import { LimitExceeded, LIMITS } from '../limits.js';
import { remember, SizedCache } from '../memo.js';
import { ScriptBuilder, tooDeep } from './script-builder.js';
import type { CommandText, Script } from './types.js';

/** The parser rescans the rest of the text for each unclosed expansion, so these are counted first. */
function assertShallow(text: string): void {
  if (text.length <= LIMITS.shellNesting * 2) return;
  const closers: string[] = [];
  for (const [sign] of text.matchAll(/[$<>]\(|\$\{|[)}]/g)) {
    if (sign.length > 1) closers.push(sign === '${' ? '}' : ')');
    else if (sign === closers.at(-1)) closers.pop();
    if (closers.length > LIMITS.shellNesting) throw tooDeep();
  }
  if (closers.length * text.length > LIMITS.unclosedTimesLength) {
    throw new LimitExceeded(`it leaves ${closers.length} expansions unclosed in a long text`);
  }
}

function parse(source: CommandText): Script {
  assertShallow(source.text);
  try {
    return new ScriptBuilder(source).build();
  } catch (error) {
    // Some nestings overflow the stack inside the parser before its own limit applies.
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

// Projects repeat their commands, and an editor lints them all again at each key.
const recent = new SizedCache<string, Script>(LIMITS.scriptsKept);

/** Parses command text as a shell would. Throws `LimitExceeded` when it nests too deeply. */
export function parseShell(source: CommandText): Script {
  if (source.text.length > LIMITS.keptScriptLength) return parse(source);
  return remember(recent, `${source.holeOffsets.join()} ${source.text}`, () => parse(source));
}
