"""Runs every exported model that cases.json lists, and prints what each gives."""

import json
import runpy

import torch

results = []
for case in json.load(open("cases.json")):
    model = runpy.run_path(f"{case['folder']}/model.py")["Model"](*case.get("project", []))
    x = torch.tensor(case["x"])
    result = {"runs": [model(x, measured or None).tolist() for measured in case["measured"]]}

    # Beside a longer sequence, a padded one must give what it gives alone.
    padded = torch.stack([x, torch.cat([x[:7], x[7:].flip(0)])])
    result["padded"] = model(padded, lengths=[len(x), 7])[1, :7].tolist()
    result["alone"] = model(x[:7]).tolist()
    try:
        state, result["stepped"] = None, []
        for row in x:
            y, state = model.step(row, state)
            result["stepped"].append(y.tolist())
    except ValueError as error:
        result["stepped"] = str(error)
    result["drops"] = model.train()(x).tolist() != result["runs"][0]
    results.append(result)
print(json.dumps(results))
