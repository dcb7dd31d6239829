// The owner of the app's one link to the trainer.
import { required } from '../../../engine/collections.ts';
import { type LinkHost, TrainerLink } from './link.ts';

let link: TrainerLink | undefined;

export function startTrainer(host: LinkHost): void {
  link?.close();
  link = new TrainerLink(host);
}

export function trainer(): TrainerLink {
  return required(link, 'the link to the trainer');
}
