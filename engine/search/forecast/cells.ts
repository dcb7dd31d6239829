// The cells that forecasters are built from. A project carries those that it uses, so they can be read and edited.

export const CELLS = {
  'exponential-smoothing': `# Exponential smoothing. x is the latest value, and the output is the forecast of the next.
option start = 1                  # steps to wait before x is trusted
state steps, level, trend
learn scalar a, b, p              # logits of the level's gain, the trend's gain and the damping
learn scalar drift = 0            # a steady change for each step
steps' = steps + 1
seen = max(steps' - start, 1)
alpha = max(sigmoid(a), 1 / seen) # the first values are simply averaged
beta = min(seen - 1, 1) * sigmoid(a) * sigmoid(b)
phi = sigmoid(p)
expected = level + phi * trend + drift
error = x - expected
level' = expected + alpha * error
trend' = phi * trend + beta * error
forecast = level' + phi * trend' + drift
output forecast
`,
  'season-profile': `# Learns a season from the history, one value for each of its steps, and keeps it in a delay line.
# x is the last season of the series, followed by this cell's own output from one season ago.
option period = 12                # steps in a season
option start = 13                 # steps to wait until x is full
option doubt = 0                  # how many flat seasons to begin with
option rate = 0                   # the least gain, which lets the season change
state steps, seasons
steps' = steps + 1
seasons' = seasons + min(relu(steps' - start - period * seasons), 1)
gain = min(seasons', 1) * max(1 / (max(seasons', 1) + doubt), rate)
seen = W @ x                      # the middle of the last season, less its mean
kept = V @ x                      # what was learned for this step before
profile = kept + gain * (seen - kept)
output profile
`,
  logarithm: `# The logarithm turns growth by a share into growth by an amount.
option zero = 0                   # where the data's zero lies after scaling
option least = 0.001              # smaller values count as this one
logged = log(max(x - zero, least))
output logged
`,
  exponential: `# Undoes the logarithm.
option zero = 0                   # where the data's zero lies after scaling
restored = exp(x) + zero
output restored
`,
  'not-negative': `# The series has never been negative, so its forecast is not either.
option zero = 0                   # where the data's zero lies after scaling
kept = max(x, zero)
output kept
`,
} as const;

export type CellName = keyof typeof CELLS;
