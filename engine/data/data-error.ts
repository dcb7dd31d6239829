import { UnrollError } from '../errors.ts';

/** The setting that would settle a problem. The app offers its values as buttons, the command line as a flag. */
export type Remedy = 'gaps' | 'textAsGaps' | 'unevenTimes' | 'decimal' | 'dateOrder';

/** Something in the data that only the user can decide about. */
export class DataError extends UnrollError {
  readonly remedy: Remedy;

  constructor(message: string, remedy: Remedy) {
    super(message);
    this.remedy = remedy;
  }
}
