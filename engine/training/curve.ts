import type { StepResult } from './trainer.ts';

/** Stands for the steps since the point before it: their mean loss, and the last validation loss among them. */
export type CurvePoint = StepResult;

const MOST_POINTS = 400;

/** A run's losses in bounded memory: whenever it is full, neighbouring points are merged. */
export class Curve {
  private stepsPerPoint = 1;
  private kept: CurvePoint[] = [];

  constructor(points: CurvePoint[] = []) {
    this.kept = [...points];
    if (points.length > 1) this.stepsPerPoint = points[1].step - points[0].step;
  }

  get points(): CurvePoint[] {
    return [...this.kept];
  }

  add(point: CurvePoint): void {
    const last = this.kept.at(-1);
    const before = this.kept.at(-2)?.step ?? 0;
    if (last && point.step - before <= this.stepsPerPoint) {
      const share = (point.step - last.step) / (point.step - before);
      this.kept[this.kept.length - 1] = {
        step: point.step,
        loss: blend(last.loss, point.loss, share),
        validationLoss: point.validationLoss ?? last.validationLoss,
      };
      return;
    }
    this.kept.push(point);
    if (this.kept.length <= MOST_POINTS) return;
    const fine = this.kept;
    this.kept = [];
    this.stepsPerPoint *= 2;
    for (const each of fine) this.add(each);
  }
}

/** The step at which a restart is dropped has no loss, and must not wipe out those of its neighbours. */
function blend(earlier: number, later: number, share: number): number {
  if (Number.isNaN(earlier)) return later;
  return Number.isNaN(later) ? earlier : earlier + share * (later - earlier);
}
