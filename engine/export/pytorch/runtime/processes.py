"""What the processes that torchrun starts do together. Without torchrun there is one process, of rank 0."""

import os
import sys

import torch
import torch.distributed as distributed

RANK = int(os.environ.get("RANK", 0))
PROCESSES = int(os.environ.get("WORLD_SIZE", 1))


def say(message):
    if RANK == 0:
        print(message, file=sys.stderr, flush=True)


def own_share(items):
    return items[RANK::PROCESSES]


def summed(tensor):
    """Adds it up over all processes, in place."""
    if PROCESSES > 1:
        distributed.all_reduce(tensor)
    return tensor


def pooled(total, count, device):
    """The mean loss and the number of its terms, over all processes."""
    sums = summed(torch.tensor([float(total.detach()), count], dtype=torch.float64, device=device))
    return (sums[0] / sums[1]).item(), int(sums[1])
