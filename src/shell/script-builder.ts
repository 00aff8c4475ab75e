import * as bash from 'unbash';
import type { Enclosure, Quoting } from '../libraries/types.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import { constructOf } from './constructs.js';
import { HoleLocator } from './hole-locator.js';
import { literalSegments } from './segments.js';
import { statementsOf } from './statements.js';
import type {
  Command,
  CommandText,
  ConstructUse,
  QuotedRun,
  Script,
  Segment,
  Span,
  SyntaxFault,
  Word,
} from './types.js';

interface Context {
  depth: number;
  /** Quoting inherited from outside the word, as in `"${NAME:-word}"`. */
  quoting: Quoting;
  role: Word['role'];
  enclosure?: Enclosure;
  isPiped?: boolean;
  isSubstituted?: boolean;
}

const spanOf = (node: { pos: number; end: number }): Span => ({ start: node.pos, end: node.end });

export const tooDeep = (): LimitExceeded =>
  new LimitExceeded(`its shell syntax nests more than ${LIMITS.shellNesting} levels deep`);

function changed(
  context: Context,
  changes: Partial<Omit<Context, 'enclosure' | 'isSubstituted'>>,
): Context {
  return {
    depth: changes.depth ?? context.depth,
    quoting: changes.quoting ?? context.quoting,
    role: changes.role ?? context.role,
    enclosure: context.enclosure,
    isPiped: changes.isPiped ?? context.isPiped,
    isSubstituted: context.isSubstituted,
  };
}

function deeper(context: Context, role = context.role): Context {
  if (context.depth >= LIMITS.shellNesting) throw tooDeep();
  return changed(context, { depth: context.depth + 1, role });
}

/** Turns unbash's tree into commands, words and the place of each hole. */
export class ScriptBuilder {
  private readonly commands: Command[] = [];
  private readonly faults: SyntaxFault[] = [];
  private readonly constructs: ConstructUse[] = [];
  private readonly places: HoleLocator;
  private trustedEnd = Infinity;

  constructor(private readonly source: CommandText) {
    this.places = new HoleLocator(source);
  }

  build(): Script {
    // A last backslash escapes nothing, but makes the parser step past the end.
    const root = bash.parse(this.source.text.replace(/\\$/, 'x'));
    this.visit(root, { depth: 0, quoting: 'none', role: 'other' });
    return {
      text: this.source.text,
      holeOffsets: this.source.holeOffsets,
      places: this.places.finish(this.trustedEnd),
      commands: this.commands,
      faults: this.faults,
      constructs: this.constructs,
      statements: statementsOf(root, this.commands),
    };
  }

  private noteConstruct(node: bash.SyntaxNode): void {
    const use = constructOf(node, this.source.text);
    if (use) this.constructs.push(use);
  }

  private noteErrors(script: bash.ParsedScript): void {
    for (const { message, pos } of script.errors ?? []) {
      if (message.startsWith('maximum')) throw tooDeep();
      const start = Math.max(0, Math.min(pos, this.source.text.length - 1));
      const kind = /^unterminated .* quote$/.test(message) ? 'open-quote' : 'other';
      this.faults.push({ kind, detail: message, start, end: start + 1 });
      if (message.startsWith('unterminated')) this.trustedEnd = Math.min(this.trustedEnd, pos);
    }
  }

  private visitChildren(node: bash.SyntaxNode, context: Context): void {
    bash.forEachChild(node, (child) => this.visit(child, context));
  }

  private visit(node: bash.SyntaxNode, context: Context): void {
    this.noteConstruct(node);
    switch (node.type) {
      case 'Script':
        this.noteErrors(node);
        return this.visitChildren(node, deeper(context));
      case 'CompoundList':
        return this.visitChildren(node, deeper(context));
      case 'Pipeline':
        for (const prefix of node.prefixes) this.visit(prefix, context);
        return node.commands.forEach((command, index) => {
          const isPiped = context.isPiped || index < node.commands.length - 1;
          this.visit(command, changed(context, { isPiped }));
        });
      case 'Command':
        return this.readCommand(node, context);
      case 'Word':
        this.readWord(node, context);
        return;
      case 'Assignment':
        return this.visitChildren(node, changed(context, { role: 'assignment' }));
      case 'TestCommand':
        return this.visitChildren(node, changed(context, { role: 'operand' }));
      case 'HereDoc':
        return this.readHereDocument(node);
      case 'ArithmeticFor':
        this.enclose({ start: node.pos, end: node.body.pos }, 'arithmetic');
        return this.visit(node.body, context);
      case 'ArithmeticCommand':
        return this.enclose(spanOf(node), 'arithmetic');
      default:
        return this.visitChildren(node, context);
    }
  }

  private enclose(span: Span, enclosure: Enclosure): void {
    this.places.claim(span, { quoting: 'none', enclosure });
  }

  private readHereDocument({ delimiter, body, closing, pos }: bash.HereDoc): void {
    const enclosure = delimiter?.quoted ? 'quoted-here-document' : 'here-document';
    this.enclose(spanOf(body), enclosure);
    if (closing) this.places.claim(spanOf(closing), { quoting: 'none' });
    if (!delimiter) return;
    this.places.claim(spanOf(delimiter), { quoting: 'none' });
    if (closing) return;
    const detail = delimiter.value;
    this.faults.push({ kind: 'open-here-document', detail, start: pos, end: delimiter.end });
  }

  private readCommand(node: bash.Command, context: Context): void {
    const command: Command = {
      start: node.pos,
      end: node.end,
      words: [],
      assignments: [],
      redirects: [],
      isPiped: context.isPiped ?? false,
      isSubstituted: context.isSubstituted ?? false,
    };
    this.commands.push(command);
    const inCommand = changed(context, { role: 'command' });

    bash.forEachChild(node, (child) => {
      if (child.type === 'Word') {
        command.words.push(this.readWord(child, inCommand, command));
      } else if (child.type === 'Assignment' && child.value.type === 'Word' && !child.index) {
        const value = this.readWord(child.value, changed(context, { role: 'assignment' }));
        command.assignments.push({ name: child.name, value });
      } else if (child.type === 'Redirect') {
        command.redirects.push({
          operator: child.operator,
          descriptor:
            child.descriptor?.type === 'FileDescriptor' ? child.descriptor.value : undefined,
          target:
            child.target &&
            this.readWord(child.target, changed(context, { role: 'redirect' }), command),
        });
      } else {
        this.visit(child, context);
      }
    });
  }

  private readWord(node: bash.Word, context: Context, command?: Command): Word {
    const word: Word = {
      start: node.pos,
      end: node.end,
      role: context.role,
      segments: [],
      command,
    };
    this.readParts(word, node.parts, word, context);
    return word;
  }

  /** Reads the parts in order; whatever lies between them is literal text. */
  private readParts(
    span: Span,
    parts: readonly bash.WordPart[] | undefined,
    word: Word,
    context: Context,
    run?: QuotedRun,
  ): void {
    let start = span.start;
    parts?.forEach((part) => {
      if (part.type === 'Literal') return;
      this.readLiteral({ start, end: part.pos }, word, context, run);
      this.readPart(part, word, context, run);
      start = part.end;
    });
    this.readLiteral({ start, end: span.end }, word, context, run);
  }

  private readLiteral(span: Span, word: Word, context: Context, run?: QuotedRun): void {
    if (span.end <= span.start) return;
    const quoting = run?.quoting ?? context.quoting;
    this.places.claim(span, { quoting, run, word, enclosure: context.enclosure });
    literalSegments(this.source, span, quoting, run).forEach((segment) =>
      addSegment(word, segment),
    );
  }

  private readPart(part: bash.WordPart, word: Word, context: Context, run?: QuotedRun): void {
    this.noteConstruct(part);
    const readQuoted = (quoting: QuotedRun['quoting'], parts?: readonly bash.WordPart[]): void => {
      const start = part.pos + (part.text.startsWith('$') ? 2 : 1);
      const inner: QuotedRun = { start: part.pos, end: part.end, quoting, segments: [] };
      this.readParts({ start, end: part.end - 1 }, parts, word, context, inner);
    };
    switch (part.type) {
      case 'SingleQuoted':
        return readQuoted('single');
      case 'AnsiCQuoted':
        return readQuoted('ansi-c');
      case 'DoubleQuoted':
      case 'LocaleString':
        return readQuoted('double', part.parts);
      case 'Glob':
      case 'BraceExpansion':
      case 'ExtendedGlob':
        return this.readParts(spanOf(part), part.parts, word, deeper(context), run);
      default: {
        const runsCommand = part.type === 'CommandExpansion' || part.type === 'ProcessSubstitution';
        addSegment(word, { kind: 'expansion', ...spanOf(part), run, runsCommand });
        this.readExpansion(part, changed(context, { quoting: run?.quoting ?? context.quoting }));
      }
    }
  }

  private readExpansion(part: bash.WordPart, context: Context): void {
    const span = spanOf(part);
    if (part.type === 'ArithmeticExpansion') return this.enclose(span, 'arithmetic');
    if (part.type !== 'CommandExpansion' && part.type !== 'ProcessSubstitution') {
      this.places.claim(span, { quoting: context.quoting, enclosure: context.enclosure });
      return this.visitChildren(part, deeper(context, 'operand'));
    }
    const enclosure = part.text.startsWith('`') ? 'backticks' : context.enclosure;
    // A backtick body with a backslash is parsed from a copy, whose offsets are not ours.
    if (!part.script || part.script.source !== undefined) return this.enclose(span, 'backticks');
    const { depth } = context;
    this.visit(part.script, {
      depth,
      quoting: 'none',
      role: 'other',
      enclosure,
      isSubstituted: true,
    });
  }
}

function addSegment(word: Word, segment: Segment): void {
  word.segments.push(segment);
  segment.run?.segments.push(segment);
}
