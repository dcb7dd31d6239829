// Data that the user has chosen but that is not yet the project's, because it is still being read.

let latest: Promise<boolean> | undefined;

/** `arrival` tells whether the data was taken. It must not reject. */
export async function expectData(arrival: Promise<boolean>): Promise<boolean> {
  latest = arrival;
  const isTaken = await arrival;
  if (latest === arrival) latest = undefined;
  return isTaken;
}

export function dataOnItsWay(): Promise<boolean> | undefined {
  return latest;
}
