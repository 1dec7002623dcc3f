"""The exact flow limit by direct convolution in NumPy. Takes a JSON file of [capacity in L/s, p] pairs."""
import json
import sys
import time

import numpy as np

with open(sys.argv[1], encoding="utf-8") as file:
    pumps = [(round(capacity * 100), p) for capacity, p in json.load(file)]

start = time.perf_counter()
size = sum(step for step, _ in pumps) + 1
chances, moved = np.zeros(size), np.empty(size)
chances[0], used = 1.0, 1
for step, p in pumps:
    # In place and only over the part in use, which is the quickest way to write it.
    np.multiply(chances[:used], p, out=moved[:used])
    chances[:used] *= 1 - p
    chances[step:step + used] += moved[:used]
    used += step

above = np.append(np.cumsum(chances[::-1])[::-1][1:], 0)
limit, critical = (int(np.argmax(above <= share)) / 100 for share in (0.05, 1 / 525_600))
print(json.dumps({"seconds": time.perf_counter() - start, "limit_lps": limit, "critical_lps": critical, "version": np.__version__}))
