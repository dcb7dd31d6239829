"""What training lowers, and what validation measures."""

import torch
from torch import nn

from model import INPUTS, MEASURED, OUTPUT_NODES
from processes import own_share, pooled
from sequences import Window


class Loss(nn.Module):
    """The sum of squared errors in standardised units and of cross-entropies, and how many terms it has."""

    def __init__(self, model, warmup):
        super().__init__()
        self.model = model
        self.warmup = warmup

    def forward(self, windows, forced=False, carried=None):
        """Also gives the last state. As `carried`, that goes on into each window that continues another."""
        model = self.model
        lengths = model.tensor([window.length for window in windows])
        elapsed = model.tensor([window.elapsed for window in windows])[:, None]
        # Padding repeats the last row, so that it is as tame as real data.
        time = torch.arange(max(window.length for window in windows))
        padded = [each.sequence[each.start + time.clamp(max=each.length - 1)] for each in windows]
        rows, time = model.tensor(torch.stack(padded)), time.to(lengths.device)
        x, y = rows[..., : len(INPUTS)], rows[..., len(INPUTS) :]
        is_warm = time + elapsed >= self.warmup
        state = model.initial_state(len(windows))
        if carried:
            state = {name: torch.where(elapsed > 0, carried[name], start) for name, start in state.items()}
        measured = y if forced else y.masked_fill(is_warm[..., None], torch.nan)[:, : self.warmup]
        outputs, state = model.unroll(x, measured, state, lengths)
        targets = model.encode(OUTPUT_NODES, MEASURED, y)

        # Every weight gets a gradient, if only of zero, because DistributedDataParallel waits for them all.
        total, count = 0 * sum(weight.sum() for weight in model.parameters()), 0
        last = lengths[:, None] - 1
        for node in OUTPUT_NODES:
            scored = is_warm & (time == last if "scored" in node else time <= last)
            output, target = outputs[node["name"]][scored], targets[node["name"]][scored]
            if "classes" in node:
                terms = -output.log_softmax(-1)[target == 1]
            else:
                terms = (output[~target.isnan()] - target[~target.isnan()]) ** 2
            total, count = total + terms.sum(), count + len(terms)
        return total, count, {name: value.detach() for name, value in state.items()}

    def over(self, sequences):
        """The mean in free run and without dropout. It is NaN if no sequence reaches past the warm-up."""
        own = [Window(sequence, 0, len(sequence), 0) for sequence in own_share(sequences)]
        with torch.no_grad():
            results = [self.eval()(own[at : at + 256]) for at in range(0, len(own), 256)]
        total = sum((result[0] for result in results), torch.tensor(0.0))
        return pooled(total, sum(result[1] for result in results), self.model.zero.device)[0]
