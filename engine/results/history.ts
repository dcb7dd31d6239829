// A forecaster needs all that came before a range, so the ranges of one record are put back together.
import type { Series, Splits } from '../data/series.ts';
import type { Project } from '../project/schema.ts';

export function joined(first: Series, second: Series): Series {
  const length = first.length + second.length;
  const columns = [...first.columns].map(([name, values]): [string, Float64Array] => {
    const whole = new Float64Array(length);
    whole.set(values);
    whole.set(second.columns.get(name) ?? [], first.length);
    return [name, whole];
  });
  return { start: first.start, length, columns: new Map(columns) };
}

/** The rows of earlier ranges that lead straight up to a range, if it is one series and there are any. */
export function leadIn(project: Project, splits: Splits, range: keyof Splits): Series | undefined {
  const { data = {}, forecast } = project;
  const earlier = range === 'test' && splits.validation.length > 0 ? 'validation' : 'train';
  const [last, first] = [splits[earlier].at(-1), splits[range][0]];
  if (range === 'train' || !last || splits[range].length !== 1 || data.sequenceColumn !== undefined) return undefined;
  if (splits[earlier].length > 1 && data.gaps !== 'split') return undefined;
  const isNext = last.start + last.length === first.start;
  // Row numbers cannot show it for resampled rows or another file, but a forecast is tested on what follows.
  const isTakenAsNext =
    range === 'test' && data.testFile ? true : data.unevenTimes === 'resample' && last.start < first.start;
  if (!isNext && !(forecast && isTakenAsNext)) return undefined;
  const before = leadIn(project, splits, earlier);
  return before ? joined(before, last) : last;
}
