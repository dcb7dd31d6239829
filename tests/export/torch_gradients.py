"""For each case in gradients.json, the outputs and gradients of an exported model, or of PyTorch's own operations."""

import json
import runpy

import torch
import torch.nn.functional as F


def attention(x, weights):
    """Through nn.MultiheadAttention's own function. The lag bias and the causal window both go into its mask."""
    size, steps = len(weights["W_v"]), len(weights["lag"])
    lags = torch.arange(len(x))[:, None] - torch.arange(len(x))
    mask = weights["lag"][lags.clamp(0, steps - 1)].masked_fill((lags < 0) | (lags >= steps), -torch.inf)
    y, _ = F.multi_head_attention_forward(
        *[x[:, None]] * 3,
        embed_dim_to_check=size,
        num_heads=1,
        in_proj_weight=torch.cat([weights["W_q"], weights["W_k"], weights["W_v"]]),
        in_proj_bias=torch.cat([weights["b_q"], torch.zeros(size), weights["b_v"]]),
        bias_k=None,
        bias_v=None,
        add_zero_attn=False,
        dropout_p=0,
        out_proj_weight=torch.eye(size),
        out_proj_bias=None,
        attn_mask=mask,
    )
    return y[:, 0]


OPERATIONS = {
    "attention": attention,
    "norm": lambda x, weights: F.layer_norm(x, x.shape[1:], weights["gain"], weights["b"]),
    "mean": lambda x, _: x.cumsum(0) / torch.arange(1, len(x) + 1)[:, None],
    "max": lambda x, _: x.cummax(0).values,
    "sum": lambda x, _: x.cumsum(0),
    "softmax": lambda x, _: x.softmax(1),
    "gelu": lambda x, _: F.gelu(x, approximate="tanh"),
    "silu": lambda x, _: F.silu(x),
    "elu": lambda x, _: F.elu(x),
}

results = []
for case in json.load(open("gradients.json")):
    x = torch.tensor(case["x"])
    if "folder" in case:
        model = runpy.run_path(f"{case['folder']}/model.py")["Model"]()
        y, weights = model(x), model.names
    else:
        weights = {name: torch.tensor(value, requires_grad=True) for name, value in case["weights"].items()}
        own = {name.removeprefix("node."): weight for name, weight in weights.items()}
        y = OPERATIONS[case["operation"]](F.linear(x, weights["front.W"], weights["front.b"]), own)
    if weights:
        y.square().mean().backward()
    results.append({"output": y.tolist(), "gradients": {name: each.grad.tolist() for name, each in weights.items()}})
print(json.dumps(results))
