// What the panel calls each way of settling a problem with the data.
import type { DateOrder, DecimalMark, RowOrder } from '../../../engine/project/data-choices.ts';
import type { DataSettings } from '../../../engine/project/data-settings.ts';
import type { Choice } from '../../ui/fields.tsx';

export const GAP_CHOICES: Choice<NonNullable<DataSettings['gaps']>>[] = [
  { value: 'interpolate', label: 'Interpolate' },
  { value: 'split', label: 'Split there' },
];

export const TIME_CHOICES: Choice<NonNullable<DataSettings['unevenTimes']>>[] = [
  { value: 'resample', label: 'Resample' },
  { value: 'split', label: 'Split there' },
  { value: 'ignore', label: 'Take as they are' },
];

export const DECIMAL_CHOICES: Choice<DecimalMark>[] = [
  { value: '.', label: 'Point (1.5)' },
  { value: ',', label: 'Comma (1,5)' },
];

export const DATE_CHOICES: Choice<DateOrder>[] = [
  { value: 'day-first', label: 'Day first' },
  { value: 'month-first', label: 'Month first' },
];

export const ORDER_CHOICES: Choice<RowOrder>[] = [
  { value: 'as-written', label: 'As written' },
  { value: 'reversed', label: 'Reversed' },
];
