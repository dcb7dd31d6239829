import type { StepResult } from '../training/trainer.ts';

/** Stands for the steps since the point before it: their mean loss, and the last validation loss among them. */
export type CurvePoint = StepResult;

const MOST_POINTS = 400;

/** A run's losses in bounded memory: whenever it is full, neighbouring points are merged. */
export class Curve {
  private stepsPerPoint = 1;
  private kept: CurvePoint[] = [];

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
        loss: last.loss + share * (point.loss - last.loss),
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
