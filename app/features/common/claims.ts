// Lets a feature take files that are dropped or opened, before they are tried as a project.

/** Resolves to whether it took the files. */
type Claim = (files: File[]) => Promise<boolean>;

const claims: Claim[] = [];

export function addClaim(claim: Claim): void {
  claims.push(claim);
}

export async function isClaimed(files: File[]): Promise<boolean> {
  for (const claim of claims) if (await claim(files)) return true;
  return false;
}
