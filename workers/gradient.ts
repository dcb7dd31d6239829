// A member of the training worker's crew. An error that escapes here reaches the crew, which replaces the member.
import { buffersOfShares, type Errand, errandRunner } from '../engine/session/member.ts';

const run = errandRunner();

addEventListener('message', ({ data }: MessageEvent<Errand>) => {
  const shares = run(data);
  postMessage(shares, { transfer: buffersOfShares(shares) });
});
