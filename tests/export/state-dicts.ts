export const matrix = (rows, columns) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => Math.sin(row + 3 * column)));

/** The state_dict of an `nn.GRU(3, 2)`. */
export const gru = (prefix = '') => ({
  [`${prefix}weight_ih_l0`]: matrix(6, 3),
  [`${prefix}weight_hh_l0`]: matrix(6, 2),
  [`${prefix}bias_ih_l0`]: matrix(1, 6)[0],
  [`${prefix}bias_hh_l0`]: matrix(1, 6)[0],
});
