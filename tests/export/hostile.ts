// A project in which every text that a user can choose tries to break out of code, a comment or a page.
// Each piece of code would set `pwned`, or end the process, if it ran.

export const PAYLOADS = [
  '"; globalThis.pwned = 1; "',
  "'); globalThis.pwned = 1; ('",
  'a\nglobalThis.pwned = 1\nraise SystemExit(9)',
  'b\u2028globalThis.pwned = 1\u2029\rraise SystemExit(9)',
  '*/ globalThis.pwned = 1 /*',
  '"""; raise SystemExit(9); """',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text in a template too
  '`${globalThis.pwned = 1}` {exit(9)}',
  '</script><img src=x onerror="globalThis.pwned = 1">',
  '\\u0022 \\N{DASH} 温度 🙂 \u202e\\',
  '/* ??/\n#error pwned ??/',
];

/** Words that mean something in one of the languages, to the generated code, or to `nn.Module`. */
const WORDS = [
  '__proto__',
  'constructor',
  'class',
  'lambda',
  'self',
  'k',
  'state',
  'input',
  'output',
  '1',
  'a b',
  'a_b',
  ...'int float template errno NAN M_PI linux y1 expf dot step measured'.split(' '),
];

export function hostileProject() {
  const everything = PAYLOADS.join(' ');
  const comment = everything.replace(/[\n\r\u2028\u2029]/g, ' ');
  const equations = `state h # ${comment}\noption gain = 0.5 # ${comment}\nlearn dict\nh' = tanh(W @ x + gain * h + dict)\noutput h'`;
  const middle = [...PAYLOADS.slice(2), ...WORDS].map((id) =>
    id === 'state' || id.includes('<')
      ? { id, type: 'cell', cell: everything, size: 2 }
      : { id, type: 'dense', size: 2, activation: 'sin' },
  );
  const [numbers, result] = [
    { id: PAYLOADS[0], type: 'input', columns: [...PAYLOADS, '__proto__'] },
    { id: PAYLOADS[1], type: 'output', columns: [`y ${everything}`, 'constructor'] },
  ];
  const labels = { id: everything, type: 'input', columns: [`label ${everything}`], classes: PAYLOADS };
  const path = [numbers, ...middle, result];
  return {
    format: 'unroll',
    version: 1,
    name: everything,
    description: everything,
    cells: { [everything]: equations },
    nodes: [labels, ...path],
    edges: [
      ...path.slice(1).map(({ id }, index) => ({ from: path[index].id, to: id })),
      { from: labels.id, to: middle.at(-1).id },
      { from: numbers.id, to: middle.at(-1).id },
      { from: result.id, to: middle.at(-2).id, delay: 1 },
    ],
  };
}
