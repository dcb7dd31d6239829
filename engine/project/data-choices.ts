// The values that the data settings take. Apart from the schema, so that the reader's worker need not load zod.
export const DELIMITERS = [',', ';', 'tab', '|', 'space'] as const;
export const DECIMAL_MARKS = ['.', ','] as const;
export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export const ROW_ORDERS = ['as-written', 'reversed'] as const;
export const GAP_REMEDIES = ['interpolate', 'split'] as const;
export const TIME_REMEDIES = ['resample', 'split', 'ignore'] as const;

export type Delimiter = (typeof DELIMITERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type RowOrder = (typeof ROW_ORDERS)[number];
