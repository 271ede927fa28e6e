"""Lets a discrete-time solver answer conformance cases, by uniformization.

With a clock Λ that is at least every total rate, P = I + Q/Λ, γ = Λ/(Λ + r), and the rewards and τ over Λ + r give the
same values, policies and occupancy as the continuous-time model.
"""
from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._labels import require_positional

_LAYOUTS = ("state-action-next", "action-state-next")
_REGULARIZERS = ("entropy", "kl", "uniform-kl", None)
_ANSWERS = ("values", "q_values", "policy", "occupancy", "policy_values")


@dataclass(frozen=True)
class DiscreteModel:
    """A discounted discrete-time MDP in NumPy arrays. Tables are [state][action]."""

    #: The transition probabilities, in the layout that was asked for.
    P: Any
    R: Any
    gamma: float
    tau: float
    #: True where an action is available. Any other stays put, and has a reward and probabilities of 0.
    mask: Any
    #: What KL is measured from, for the regularizer "kl".
    reference: Any
    #: The start and the policy, for an occupancy and for `policy_values`.
    initial: Any
    policy: Any


class _Uniformized:
    """One case as a DiscreteModel, and the way back."""

    def __init__(self, case: Mapping[str, Any], layout: str, regularizer: str | None, masks: bool) -> None:
        import numpy as np

        rates, rewards = np.array(case["rates"], float), np.array(case["rewards"], float)
        states, actions = np.indices(rewards.shape)
        available = ~np.isnan(rewards)
        # Without masks, an unavailable action is a copy of an available one, which shares its probabilities with it.
        self._source = states, np.where(available | masks, actions, available.argmax(axis=1)[:, None])
        copies = self._gathered(np.ones(rewards.shape))[self._source]
        self._mask = available[self._source]
        self._reference = np.array(case["reference"], float)[self._source] / copies
        self._initial = np.array(case["initial"], float)

        rates, r = rates[self._source], case["discount_rate"]
        exits = rates.sum(axis=2)
        clock = float(exits.max()) or min(r, 1.0)
        moves = rates / clock
        moves[states, actions, states] = 1 - exits / clock
        self._tau = case["tau"] / (clock + r)
        self._weights = {"kl": self._reference, "uniform-kl": self._mask / self._mask.sum(axis=1, keepdims=True)}.get(
            regularizer or "", 1.0 * self._mask)
        # The part of μ that the solver's soft maximum lacks goes into the rewards.
        lacking = np.log(np.divide(self._reference, self._weights, out=np.ones(rewards.shape), where=self._mask))
        self.model = DiscreteModel(
            P=moves if layout == _LAYOUTS[0] else np.ascontiguousarray(moves.transpose(1, 0, 2)),
            R=np.where(self._mask, rewards[self._source], 0) / (clock + r) + self._tau * lacking,
            gamma=clock / (clock + r), tau=self._tau, mask=self._mask.copy(), reference=self._reference.copy(),
            initial=self._initial.copy(), policy=np.array(case["policy"], float)[self._source] / copies)

    def _gathered(self, table: Any) -> Any:
        """Each action's entry plus those of its copies."""
        import numpy as np

        total = np.zeros(table.shape)
        np.add.at(total, self._source, table)
        return total

    def _shaped(self, answers: Mapping[str, Any], name: str, axes: int) -> Any:
        import numpy as np

        array, shape = np.asarray(answers[name], float), self._mask.shape[:axes]
        if array.shape != shape:
            raise ValueError(f"{name} has the shape {array.shape}, and should have {shape}")
        return array

    def _from_q_values(self, q_values: Any) -> dict[str, Any]:
        import numpy as np

        gains = np.where(self._mask, q_values, -np.inf)
        top = gains.max(axis=1, keepdims=True)
        terms = self._weights * (np.exp((gains - top) / self._tau) if self._tau else gains == top)
        total = terms.sum(axis=1, keepdims=True)
        return {"values": (top + self._tau * np.log(total))[:, 0], "policy": terms / total}

    def _policy(self, answers: Mapping[str, Any]) -> Any:
        import numpy as np

        if np.ndim(answers["policy"]) == 1:
            chosen = self._shaped(answers, "policy", 1)
            return self._gathered(1.0 * (chosen[:, None] == np.arange(self._mask.shape[1])))
        return self._gathered(self._shaped(answers, "policy", 2))

    def quantities(self, answers: Any) -> dict[str, Any]:
        if not isinstance(answers, Mapping) or not answers or not set(answers) <= set(_ANSWERS):
            raise TypeError(f"the solver must return a dict with some of the keys {', '.join(_ANSWERS)}, and no others")
        require_positional(answers)
        if "q_values" in answers:
            answers = {**self._from_q_values(self._shaped(answers, "q_values", 2)), **answers}
        found = {}
        if "values" in answers:
            found["optimal_state_value"] = self._shaped(answers, "values", 1)
            found["optimal_value"] = self._initial @ found["optimal_state_value"]
        if "policy" in answers:
            found["optimal_policy"] = self._policy(answers)
        if "occupancy" in answers:
            found["occupancy"] = self._shaped(answers, "occupancy", 1)
        if "policy_values" in answers:
            found["regularized_value"] = self._initial @ self._shaped(answers, "policy_values", 1)
        return found


@dataclass(frozen=True)
class DiscreteAdapter:
    solve: Callable[[DiscreteModel], Mapping[str, Any]]
    regularizer: str | None
    layout: str
    masks: bool

    def __call__(self, case: dict[str, Any]) -> dict[str, Any]:
        if self.regularizer is None and case["tau"] != 0:
            raise ValueError("a solver with a hard maximum needs cases with τ = 0: pass --tau 0")
        uniformized = _Uniformized(case, self.layout, self.regularizer, self.masks)
        return uniformized.quantities(self.solve(uniformized.model))


def discrete_time(solve: Callable[[DiscreteModel], Mapping[str, Any]], *, regularizer: str | None,
                  layout: str = "state-action-next", masks: bool = False) -> DiscreteAdapter:
    """A function for `assert_conforms` or `serve`, made from a discrete-time solver. It needs NumPy.

    `solve` returns a dict with any of "values", "q_values", "policy", "occupancy" and "policy_values".
    `regularizer` says what its maximum is: "entropy" for τ log Σ exp(Q/τ), "kl" with the model's reference as weights,
    "uniform-kl" with a mean for the sum, and None for a hard maximum. `masks` says whether it obeys the model's mask.
    """
    for name, value, known in (("regularizer", regularizer, _REGULARIZERS), ("layout", layout, _LAYOUTS)):
        if value not in known:
            raise InputError(f"{name} is {value!r}, and must be one of {', '.join(map(repr, known))}")
    return DiscreteAdapter(solve, regularizer, layout, bool(masks))
