import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Write } from '../javascript/bindings.js';
import type { ClassNode, FunctionNode } from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import type { BrokenConfig } from '../project/manifest.js';
import type { Project } from '../project/project.js';
import type { Invocation } from './built-ins.js';
import type { Proof } from './conditions.js';
import type { TraceStack } from './traces.js';

/** One call of a function. Inside it, the parameters hold the arguments of that call only. */
export interface Frame {
  owner: FunctionNode;
  /** Absent for a call of which nothing is known. */
  call: Invocation | undefined;
  /** The frame that the call is made in. */
  caller: Frame | undefined;
  /** The frame that the function was made in, whose variables it can see. */
  outer: Frame | undefined;
  depth: number;
}

/** An expression, in the call that it is evaluated in. */
export interface Expression {
  node: ES.Node;
  frame?: Frame | undefined;
}

type StartKind =
  /** Makes a value of its own, as a literal, an operator, a global or a call of unknown code does. */
  | { kind: 'expression' }
  | { kind: 'instance'; node: ClassNode }
  /** What callers that are not in view pass. */
  | { kind: 'parameter'; owner: FunctionNode }
  /** The array of a rest parameter. */
  | { kind: 'rest'; owner: FunctionNode; index: number }
  /** The position that an array's method gives to its callback. */
  | { kind: 'index' }
  | { kind: 'module'; file: SourceFile }
  | { kind: 'package'; specifier: string }
  /** A module of the project that is missing, does not parse, or is past a limit. */
  | { kind: 'unread'; specifier: string; broken?: BrokenConfig }
  /** `isUnlikely`: nothing suggests it, but nothing rules it out, as with an array's index. */
  | { kind: 'undefined'; isUnlikely: boolean }
  /** What unknown code may have put into an object or array that it was given at `node`. */
  | { kind: 'changed' }
  | { kind: 'unknown' };

/** Where a value begins. */
export type Start = Expression & StartKind;

/** Taking a member, by `object.key`, by a pattern or by an import. */
export interface Access {
  /** Undefined for a key that is computed. */
  key: string | undefined;
  /** The member expression, or the name that the member is bound to. */
  node: ES.Node;
  /** What it is taken from: the object's expression, the pattern or the import. */
  site: ES.Node;
}

/** Something that happens to a value on its way. */
export type Step =
  | { kind: 'read'; node: ES.Identifier }
  /** It was found as a member of `holder`. */
  | ({ kind: 'found'; holder: Source } & Access)
  | { kind: 'tested'; proof: Proof }
  /** It got past a default, so it is not undefined. */
  | { kind: 'given' }
  | { kind: 'cast'; node: ES.TSAsExpression | ES.TSTypeAssertion }
  /** It was stored in a variable, parameter or field that has a type annotation. */
  | { kind: 'declared'; node: ES.Node }
  | { kind: 'returned'; call: Invocation; owner: FunctionNode; frame: Frame | undefined }
  | PartStep;

/** Taking a part of a value whose parts are not in view. The layers above may know them. */
export type PartStep =
  | ({ kind: 'member' } & Access)
  | { kind: 'item' | 'key' | 'other-items' | 'other-members' | 'flattened'; node: ES.Node }
  /** What unknown code makes of it, as in `list.map(quote)`. */
  | { kind: 'mapped'; call: Invocation; frame: Frame | undefined };

/** One answer to "where does this come from?": a start, and the steps since. */
export interface Source {
  start: Start;
  /** The last step, and the source as it was before that. */
  last: { step: Step; before: Source } | undefined;
  /** No step has taken a part, so the value is the start itself. */
  isWhole: boolean;
  /** Two sources with the same start and signature give the same value. */
  signature: string;
}

/** The keys under which a value lies in objects, arrays and promises, the outermost last. */
export type Path = readonly string[];

/** Keys of a `Path` that are no names. */
export const ANY_KEY = '<any>';
export const ITEM = '<item>';
export const PROMISE = '<promise>';

/** Where a value stands, on its way forwards. */
export interface Place extends Expression {
  /** The node holds the value under these keys. */
  inside?: Path;
  /** The node is a name or pattern that is given the value, not an expression that gives it. */
  isTarget?: boolean;
}

/** One answer to "where does this go?". */
export interface Use extends Expression {
  /**
   * `argument` is to code that is not in view. After `exported` and `lost` the value cannot be
   * followed, and after `lost` unknown code may change it. `other` only reads it.
   */
  kind:
    | 'member'
    | 'called'
    | 'argument'
    | 'awaited'
    | 'returned'
    | 'dropped'
    | 'other'
    | 'exported'
    | 'lost';
  /** What uses it: the member access, the entry of a pattern, the call, the `await`, the function. */
  by: ES.Node;
  inside: Path;
  /** The member's name, if it is spelled out. */
  name?: string | undefined;
  /** Where the member, or the awaited value, stands. */
  onward?: Place | undefined;
}

/** Keeps a search for uses to the code that matters to the one who asks. */
export interface Bounds {
  /** The value is `lost` where it would go to such a place. */
  excludes(node: ES.Node, frame: Frame | undefined): boolean;
  /** The value is only an `argument` of such a call, even if the function is in view. */
  staysOutOf(call: Invocation, place: Place): boolean;
}

/** What the code does to an object or array after it is made. */
export interface Changes {
  assigned: { key: string | undefined; target: ES.Node; value: Expression }[];
  /** The arguments of `push()` and `unshift()`. */
  added: Expression[];
  /** The objects that `Object.assign()` copies into it. */
  merged: Expression[];
  /** The places where unknown code gets it. */
  escapes: ES.Node[];
  isReordered: boolean;
  isExported: boolean;
}

/** The calls of a function in its own file. */
export interface Callers {
  calls: readonly Invocation[];
  /** It is not exported and goes nowhere else, so there are no other calls. */
  isComplete: boolean;
}

/** What a call may run. */
export interface Callees {
  /** One for each function of the project. */
  frames: readonly Frame[];
  /** It runs no code that is out of view. */
  isComplete: boolean;
}

/** The questions of this layer. Its files ask each other through this, which remembers the answers. */
export interface Flow {
  readonly project: Project;
  /** For the layers above, whose own traces count towards the same limits. */
  readonly stack: TraceStack;
  /** Whether a module is taken for a package, and so is not read. */
  readonly isOpaque: (specifier: string, from: SourceFile) => boolean;
  sourcesOf(node: ES.Node, frame?: Frame): readonly Source[];
  writtenBy(write: Write, frame?: Frame): readonly Source[];
  membersOf(holder: Source, access: Access): readonly Source[];
  /** `node` stands for the item, where a report has to name one. */
  itemsOf(list: Source, node: ES.Node): readonly Source[];
  /** It stops at each `await` and `return`; `placesAfter` goes on from there. */
  usesOf(place: Place): readonly Use[];
  changesTo(source: Source): Changes;
  callersOf(owner: FunctionNode): Callers;
  calleesOf(call: Invocation, caller?: Frame): Callees;
  framesOf(call: Invocation, caller?: Frame): readonly Frame[];
}
