"""A damaged result of `conform` is refused by the place of the damage."""
import copy
import json
import sys

DAMAGES = [
    (["program"], 3), (["arguments"], "x"), (["inputs"], {}), (["tier"], "lax"), (["rtol"], "x"), (["seed"], -1),
    (["selection"], None), (["verdict"], "passed"), (["verdict"], 1), (["summary"], []), (["summary", "failed"], -1),
    (["summary", "unjudged"], "x"), (["findings"], {}), (["findings", 0, "status"], "odd"),
    (["findings", 0, "family"], "none"), (["findings", 0, "mistake"], 1), (["findings", 0, "cases"], 1),
    (["findings", 0, "example", "shrunk"], "yes"), (["quantities", "value", "worst_error"], "big"),
    (["quantities", "value", "worst_error"], None), (["not_covered"], []), (["families", "plain", "tier"], "x"),
    (["cases", 0, "status"], "odd"), (["cases", 0, "id"], 7), (["unexpected_passes"], None),
]


def test_each_damage_is_named(certmdp):
    program = certmdp.write("wrong.py", """import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "quantities": {"value": -1}}), flush=True)
""")
    result = certmdp("conform", "--case", "plain/0", "--json", "--", sys.executable, program, code=1)
    whole = json.loads(result.stdout)

    def refusal(damaged):
        return certmdp("report", certmdp.write("damaged.json", damaged), "--out", "again", code=2).stderr

    for path, value in DAMAGES:
        damaged = place = copy.deepcopy(whole)
        for step in path[:-1]:
            place = place[step]
        place[path[-1]] = value
        assert "$" + "".join(f"[{step}]" if step == 0 else f".{step}" for step in path) in refusal(damaged)
    for key in ("program", "precision", "verdict", "summary", "families", "cases"):
        assert f"$.{key} is missing" in refusal({name: value for name, value in whole.items() if name != key})
    assert "$.inputs" in refusal(whole | {"program": None})
