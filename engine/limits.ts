/** Every size limit of a model, so that an oversized one is refused quickly instead of exhausting the machine. */
export const LIMITS = {
  /** Characters in one cell's equations. */
  sourceLength: 10_000,
  statements: 200,
  /** How deeply one expression may nest, counting brackets, calls and chained operators. */
  nesting: 64,
  nodes: 500,
  edges: 2000,
  /** Units in a cell or dense layer. */
  size: 4096,
  /** Values on one wire. */
  width: 16_384,
  /** Entries of a matrix that is worked out at every timestep, such as a state. Training keeps one for each step. */
  matrix: 65_536,
  /** Steps that a tap or feedback edge reaches back. */
  delay: 10_000,
  taps: 256,
  wrappers: 4,
  /** Copies of a cell that one node's wrappers make. */
  copies: 64,
  parameters: 20_000_000,
  /** Operations in the compiled step. */
  operations: 20_000,
  /** Bytes that a back end may allocate for one batch shape. */
  memory: 1024 ** 3,
} as const;
