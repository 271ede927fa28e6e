"""A program for `conform`. Its policy_kl is right, unless it is started with the word `reversed`."""
import json
import math
import sys

for line in sys.stdin:
    request = json.loads(line)
    tables = [request["case"]["policy"], request["case"]["reference"]]
    rows = zip(*(tables[::-1] if "reversed" in sys.argv else tables))
    kl = [sum(p * math.log(p / q) for p, q in zip(*row) if p > 0) for row in rows]
    print(json.dumps({"id": request["id"], "quantities": {"policy_kl": kl}}), flush=True)
