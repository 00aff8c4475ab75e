import type { TSESTree as ES } from '@typescript-eslint/utils';

/** Text that some function has prepared for a reader. */
export interface TreatedPiece {
  kind: 'treated';
  /** `doubled` is how SQL and PowerShell escape an apostrophe. */
  treatment: 'quoted' | 'escaped' | 'json' | 'doubled';
  /** The characters that have been escaped for a shell, where that is known. */
  escapes: string;
  /** Every one of those is escaped, and stays so. */
  isSound?: boolean;
  /** Putting `subject` in the place of `call` removes the treatment and nothing else. */
  isRemovable?: boolean;
  /** The call that treats it, and the expression that it was before. */
  call: ES.Node;
  subject: ES.Node;
  /** It is the library's own `quote()`. */
  isLibraryQuote?: boolean;
  /** JSON of what is known to be a string. */
  isOfString?: boolean;
  /** What the text was before. */
  source?: TextSource | undefined;
  isConstant: boolean;
}

export const isShellTreatment = (piece: TreatedPiece | undefined): boolean =>
  piece?.treatment === 'quoted' || piece?.treatment === 'escaped';

/** What kind of text comes from outside the source. */
export type TextSource =
  /** One plain word in practice, such as a version. */
  | 'word'
  /** A folder of the machine, which may have a space in its name. */
  | 'folder'
  | 'free-text'
  /** The operator's: an item of `process.argv`, or else an option, an answer or a variable of the environment. */
  | 'argument'
  | 'input'
  /** A stranger's. */
  | 'request'
  | 'event';

/** A stretch of a string. */
export type Piece =
  | { kind: 'fixed'; text: string }
  /** Decided by the source alone, but not spelled out. */
  | { kind: 'constant' }
  /** Made only of characters like those of `sample`, as a number is. */
  | { kind: 'inert'; sample: string }
  /** Any text. `node` is where it stopped being constant. A `printedWrapper` is [object Object]. */
  | {
      kind: 'outside';
      node: ES.Node;
      source?: TextSource;
      printedWrapper?: 'raw' | 'literal';
    }
  | TreatedPiece;

export interface TextShape {
  kind: 'text';
  pieces: readonly Piece[];
  /** Set when it is not a string, but prints as this text. */
  primitive?: 'number' | 'boolean';
  /** The `join()` that made it, and what was joined. */
  joined?: { call: ES.CallExpression; separator: string | undefined; items: Value };
}

export interface ArrayShape {
  kind: 'array';
  items: Value;
  /** The items in order, when that is known. */
  elements?: readonly Value[];
  /** The items, with those of nested arrays in their place. */
  leaves: Value;
}

export interface ObjectShape {
  kind: 'object';
  node: ES.Node;
  /** An undefined key may be any. `node` stands for what is not known. */
  member(key: string | undefined, node: ES.Node): Value;
  /** Undefined among them stands for keys that are not known. */
  keys(): readonly (string | undefined)[];
}

export interface UnknownShape {
  kind: 'unknown';
  node: ES.Node;
  source?: TextSource;
  isPresent?: boolean;
  /** Its TypeScript type comes from a cast, so it proves nothing. */
  isAsserted?: boolean;
  /** The module of the project that decides it, but could not be followed. */
  unread?: string;
  /** Set where its members are in view, as those of a class or a module are. */
  member?: ObjectShape['member'];
}

/** One thing that a value may be. */
export type Shape =
  | TextShape
  | ArrayShape
  | ObjectShape
  /** `isRemote`: nothing suggests it, but nothing rules it out, as with an array index. */
  | { kind: 'nullish'; isRemote?: boolean }
  | { kind: 'raw' | 'literal'; inner: Value; node: ES.Node }
  | UnknownShape;

/** Everything that an expression may evaluate to. */
export type Value = readonly Shape[];
