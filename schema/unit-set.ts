/**
 * A set of unit ids, as a window of a bit set: element 0 is the index of the first 32-bit word, and the words
 * follow, with no zero word at either end. The empty set has no element at all.
 *
 * Most edges belong to a few neighbouring units, so most sets are two words long, while the sets of widely used
 * headers still combine a word at a time. Sets are immutable, and equal sets in a snapshot are one object.
 * graph/unit-set.ts holds the operations.
 */
export type UnitSet = Uint32Array & { readonly __brand: "UnitSet" };
