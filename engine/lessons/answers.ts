// Reads a number as a student would write it: 0.25, 0,25, 1/4, 25%, 2^-2, 2.5e-1 or 2.5 × 10^-1.

/** Each number that the text could mean; none if it is not a number. */
export function parseAnswer(text: string): number[] {
  const plain = text.trim().replaceAll('−', '-');
  // The comma of 1,024 may be a decimal mark or may group thousands, and 80% may answer a question in per cent.
  const spellings = [plain.replaceAll(',', '.'), plain.replace(/(?<=[1-9]\d*),(?=\d{3}(?!\d))/g, '')];
  const meanings = spellings.flatMap((spelling) => {
    const value = fractionIn(spelling.replace(/%$/, ''));
    return spelling.endsWith('%') ? [value / 100, value] : [value];
  });
  return meanings.filter(Number.isFinite);
}

function fractionIn(text: string): number {
  const [above, ...below] = text.split('/').map(productIn);
  return below.reduce((quotient, divisor) => quotient / divisor, above);
}

function productIn(text: string): number {
  return text.split(/(?<!\*)\*(?!\*)|[×x·]/).reduce((product, factor) => product * powerIn(factor), 1);
}

function powerIn(text: string): number {
  const [base, exponent = 1, ...more] = text.split(/\^|\*\*/).map(numberIn);
  // As on paper, -2^2 is -4.
  return more.length > 0 ? Number.NaN : Math.sign(base) * Math.abs(base) ** exponent;
}

function numberIn(text: string): number {
  return text.trim() === '' ? Number.NaN : Number(text);
}
