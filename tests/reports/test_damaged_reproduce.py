"""`report` refuses a damaged result of `reproduce`, and the blocks and plots in it, by the path of the damage."""
import copy
import json
from pathlib import Path

import pytest

RELEASED = Path(__file__).parents[1] / "released/1.0/written/reproduce/results.json"
MISSING = object()
GRID = {"x_label": "x", "xs": [0, 1], "y_label": "y", "ys": [0], "baseline": [0, 0]}


def figure(plot):
    return {"type": "figure", "text": "A caption.", "name": plot["type"], "plot": copy.deepcopy(plot)}


def whole_result():
    result = json.loads(RELEASED.read_text())
    result["parts"][0]["body"] = [
        {"type": "heading", "text": "A heading", "level": 3, "anchor": "here"},
        {"type": "table", "header": ["a", "b"], "rows": [["1", {"text": "2", "tone": "bad", "anchor": "here"}]]},
        {"type": "facts", "rows": [["label", "text"]]},
        figure({"type": "lines", "x_label": "x", "x_log": True, "y_label": "y", "y_log": False,
                "series": [{"name": "s", "style": "marked", "points": [[1, 2], [3, 4]]}]}),
        figure({"type": "bars", "x_label": "x", "y_label": "y", "categories": ["a"],
                "series": [{"name": "s", "heights": [1]}]}),
        figure({"type": "regions", **GRID, "panels": [{"title": "", "values": [0, 1]}], "categories": ["a", "b"]}),
        figure({"type": "heat", **GRID, "panels": [{"title": "", "values": [None, 1]}], "value_label": "v"})]
    return result


BODY_DAMAGES = [
    ("0.type", "poem"), ("0.text", MISSING), ("0.level", 1), ("0.level", 10**12), ("1.rows.0", ["1"]),
    ("1.rows.0.0", 1), ("1.rows.0.1.tone", "loud"), ("2.rows.0", ["label"]), ("3.name", "../up"), ("3.name", "/root"),
    ("3.name", ""), ("3.plot.type", "pie"), ("3.plot.series.0.style", "wavy"), ("3.plot.series.0.points", []),
    ("3.plot.series.0.points.0", [0, 1]), ("3.plot.series.0.points.0", [1, None]), ("4.plot.series", []),
    ("4.plot.series.0.heights", [1, 2]), ("4.plot.series.0.heights.0", -1), ("5.plot.xs", []), ("5.plot.xs.0", None),
    ("5.plot.baseline", [0]), ("5.plot.panels.0.values", [0]), ("5.plot.panels.0.values.0", 2),
    ("5.plot.panels.0.values.0", 0.5), ("6.plot.panels", []), ("6.plot.panels.0.values.1", 1e308)]
DAMAGES = [("seed", -1), ("full", "no"), ("parts", []), ("parts.0.sound", MISSING), ("parts.0.body", {}),
           ("parts.0.comparisons.0.verdict", "fine")]
DAMAGES += [("parts.0.body." + place, value) for place, value in BODY_DAMAGES]


def test_the_undamaged_result_is_drawn(certmdp, tmp_path):
    certmdp.write("results.json", json.dumps(whole_result()))
    certmdp("report", "results.json", "--out", "out")
    assert {"lines", "bars", "regions", "heat"} <= {path.stem for path in (tmp_path / "out/figures").iterdir()}


@pytest.mark.parametrize("place, value", DAMAGES)
def test_damage_is_refused_by_its_path(certmdp, place, value):
    steps = [int(step) if step.isdigit() else step for step in place.split(".")]
    result = parent = whole_result()
    for step in steps[:-1]:
        parent = parent[step]
    if value is MISSING:
        del parent[steps[-1]]
    else:
        parent[steps[-1]] = value
    certmdp.write("results.json", json.dumps(result))
    path = "$" + "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps)
    assert f"{path} is " in certmdp.refusal("report", "results.json", "--out", "out")
