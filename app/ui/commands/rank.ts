export interface Searchable {
  label: string;
  /** Other words that should find it. */
  keywords?: string;
}

/** Those that hold every word of the query, with matches in the label first and an exact one before all. */
export function ranked<Entry extends Searchable>(entries: Entry[], query: string): Entry[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const score = ({ label }: Entry): number => {
    const name = label.toLowerCase();
    const tests = [name === wanted, name.startsWith(wanted), words.every((word) => name.includes(word))];
    return tests.filter(Boolean).length;
  };
  return entries
    .filter(({ label, keywords = '' }) => words.every((word) => `${label} ${keywords}`.toLowerCase().includes(word)))
    .sort((a, b) => score(b) - score(a));
}
