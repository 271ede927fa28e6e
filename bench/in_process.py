"""Times every quantity of a case file through the native module, from reading the file to the finished result."""
import json
import statistics
import sys
import timeit

import certmdp

if __name__ == "__main__":
    runs = timeit.repeat(lambda: certmdp.evaluate(sys.argv[1], digits=50), number=1, repeat=5)
    print(json.dumps(statistics.median(runs)))
