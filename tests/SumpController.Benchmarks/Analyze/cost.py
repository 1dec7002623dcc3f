"""Runs a command with its output in a file, and prints its wall time and peak resident memory."""

import json
import resource
import subprocess
import sys
import time

output_path, *command = sys.argv[1:]
with open(output_path, "wb") as output:
    started = time.perf_counter()
    subprocess.run(command, stdout=output, check=True)
    seconds = time.perf_counter() - started

bytes_per_unit = 1 if sys.platform == "darwin" else 1024
peak_bytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * bytes_per_unit
print(json.dumps({"seconds": seconds, "peak_mb": peak_bytes / 1e6}))
