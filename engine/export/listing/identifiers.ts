// Names for generated code: readable, distinct, and safe in JavaScript, Python and ONNX alike.

const JAVASCRIPT = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
const PYTHON = `False None True and as assert async def del elif except from global is lambda nonlocal not or pass
  raise`;
/** What the generated lines themselves refer to. */
const OURS = `F Math concat derived dot dotColumn feedBack feed_back fixed fold heaviside input k maximum measured minimum
  now output relu repeat select self sigmoid softplus spike spread state steady torch use_measured vector weights`;
const RESERVED = new Set([JAVASCRIPT, PYTHON, OURS].join(' ').split(/\s+/));

/** A digit, or the start of an `nn.Module` member such as `state_dict`, or of an ONNX state such as `state_in_h`. */
const RESERVED_START =
  /^(\d|(add_module|T_destination|to_empty|zero_grad)$|(call|dump|extra|get|initial|load|named|pass|register|requires|set|share|state)_)/;

const LONGEST = 48;

export class Identifiers {
  /** For each name that is taken, the last number that was tried after it. */
  private readonly taken = new Map<string, number>();

  /** A new identifier that resembles `text`: `rnn.layer1.W_i` gives `rnn_layer1_W_i`. */
  claim(text: string): string {
    const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
    const words = (plain.match(/[A-Za-z0-9]+/g) ?? ['value']).join('_').slice(0, LONGEST);
    // Tested with the underscore that a number would bring, so that numbering cannot make a reserved name either.
    const isReserved = RESERVED.has(words) || RESERVED_START.test(words) || RESERVED_START.test(`${words}_`);
    const base = isReserved ? `my_${words}` : words;
    let [identifier, number] = [base, this.taken.get(base) ?? 1];
    while (this.taken.has(identifier)) identifier = `${base}_${++number}`;
    this.taken.set(identifier, 1).set(base, number);
    return identifier;
  }
}
