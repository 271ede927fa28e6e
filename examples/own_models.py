"""Four models from textbooks, as Python functions. Run this file to certify each."""
from typing import Any

import certmdp
import numpy as np


def call_centre() -> certmdp.Result:
    """Admit or reject each call: the model of admission.toml, with a threshold for its policy."""
    centre = certmdp.model(
        start=0,
        actions=lambda n: ["admit", "reject"] if n < 20 else ["reject"],
        jumps=lambda n, gate, p: [(n + 1, p.arrival * (gate == "admit")), (n - 1, p.service * min(n, 5))],
        reward=lambda n, gate, p: 10 * p.arrival * (gate == "admit") - 2 * n,
        parameters={"arrival": 4.5, "service": 1}, discount_rate=0.1)
    return certmdp.certify(centre, {"arrival": (4, 5)}, policy=lambda n: "admit" if n < 9 else "reject")


def batch_arrivals() -> certmdp.Result:
    """Jobs come in batches of one to four, with geometric sizes. The server may work fast, at a price."""
    def jumps(n: int, speed: str, p: Any) -> list[tuple[int, Any]]:
        weights = [p.ratio**size for size in range(4)]
        arrivals = [(min(n + size, 30), p.batches * weight / sum(weights)) for size, weight in enumerate(weights, 1)]
        return [*arrivals, (n - 1, (n > 0) * {"slow": 2, "fast": 4}[speed])]

    queue = certmdp.model(
        start=0, actions=["slow", "fast"], jumps=jumps, reward=lambda n, speed, p: -n - 6 * (speed == "fast"),
        parameters={"batches": 1, "ratio": 0.5}, discount_rate=0.05)
    return certmdp.certify(queue, {"batches": (0.8, 1.2), "ratio": (0.4, 0.6)}, policy="optimal", tau=0,
                           value_only=True)


def reordering() -> certmdp.Result:
    """Stock with lost sales, and at most one order of eight units on its way. Demand falls with the price."""
    def demand(p: Any) -> Any:
        return p.market * np.exp(-p.sensitivity * p.price)

    def jumps(state: tuple[int, bool], order: bool, p: Any) -> dict[tuple[int, bool], Any]:
        stock, is_due = state
        return {(stock - 1, is_due or order): demand(p) * (stock > 0),
                (stock + 8, False): p.delivery * (is_due or order)}

    shop = certmdp.model(
        start=(8, False), actions=lambda state: [False] if state[1] or state[0] > 6 else [False, True], jumps=jumps,
        reward=lambda state, order, p: (p.price * demand(p) * (state[0] > 0) - 0.3 * state[0]
                                        - 20 * p.delivery * (state[1] or order)),
        parameters={"market": 8, "sensitivity": 0.2, "price": 6, "delivery": 1}, discount_rate=0.1)
    return certmdp.certify(shop, {"sensitivity": (0.15, 0.25), "delivery": (0.5, 1.5)}, value_only=True,
                           policy=lambda state: state[0] <= 3 and not state[1])


def tandem_line() -> certmdp.Result:
    """Two stations in a row share one worker, and hold twelve jobs in all."""
    def jumps(state: tuple[int, int], station: int, p: Any) -> list[tuple[tuple[int, int], Any]]:
        first, second = state
        return [((first + 1, second), p.arrival * (first + second < 12)),
                ((first - 1, second + 1), p.early * (station == 1 and first > 0)),
                ((first, second - 1), p.late * (station == 2 and second > 0))]

    line = certmdp.model(
        start=(0, 0), actions=[1, 2], jumps=jumps, reward=lambda state, station, p: -state[0] - 2 * state[1],
        parameters={"arrival": 1, "early": 3, "late": 3}, discount_rate=0.1)
    return certmdp.certify(line, {"arrival": (0.9, 1.1), "early": (2.5, 3.5), "late": (2.5, 3.5)}, value_only=True,
                           policy={state: 2 if state[1] > 0 else 1 for state in line.states})


if __name__ == "__main__":
    for example in (call_centre, batch_arrivals, reordering, tandem_line):
        print(f"{example.__name__}: at least {example()['policies'][0]['worst_value'].lo}")
