"""Wrong on purpose: docs/tutorial-test-an-implementation.md finds the bug."""
from typing import Any

import certmdp
import numpy as np


def quantities(case: dict[str, Any]) -> dict[str, Any]:
    r, policy = case["discount_rate"], np.array(case["policy"])
    jumps = np.einsum("sa,sat->st", policy, case["rates"])
    q = jumps - np.diag(jumps.sum(axis=1))
    d = np.linalg.solve(r * np.eye(len(q)) - q, r * np.array(case["initial"]))
    rewards = np.nan_to_num(np.array(case["rewards"], dtype=float))  # null: the action is not available
    return {"occupancy": d, "value": d @ (policy * rewards).sum(axis=1) / r}


if __name__ == "__main__":
    certmdp.serve(quantities)
