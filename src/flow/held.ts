import type { Write } from '../javascript/bindings.js';
import type { Proof } from './conditions.js';

/** A write that may be in a variable, with what the tests since have shown of its value. */
export interface Held {
  write: Write;
  proofs: readonly Proof[];
}

/** All that a variable may hold at one point. Undefined where the code never gets. */
export type State = readonly Held[] | undefined;

export const untested = (write: Write): Held => ({ write, proofs: [] });

function sharedProofs(first: Held, second: Held): Held {
  const proofs = first.proofs.flatMap((proof) => {
    const other = second.proofs.find(({ kind }) => kind === proof.kind);
    if (!other) return [];
    const more = other.against.filter((node) => !proof.against.includes(node));
    return more.length > 0 ? { kind: proof.kind, against: [...proof.against, ...more] } : proof;
  });
  const isSame = first.proofs.every((proof, index) => proofs[index] === proof);
  return isSame ? first : { write: first.write, proofs };
}

/** The state where two paths meet. It is `first` itself if `second` adds nothing. */
export function joined(first: State, second: State): State {
  if (!first || !second || first === second) return first ?? second;
  const others = new Map(second.map((held) => [held.write, held]));
  const all = first.map((held) => {
    const other = others.get(held.write);
    others.delete(held.write);
    return other && other !== held ? sharedProofs(held, other) : held;
  });
  const isSame = others.size === 0 && all.every((held, index) => held === first[index]);
  return isSame ? first : [...all, ...others.values()];
}

export function withProof(state: State, proof: Proof | undefined): State {
  if (!proof) return state;
  return state?.map(({ write, proofs }) => ({
    write,
    proofs: [...proofs.filter(({ kind }) => kind !== proof.kind), proof],
  }));
}
