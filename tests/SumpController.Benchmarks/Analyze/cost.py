"""Runs a command with its output in a file, and prints its wall time, processor time and peak resident memory."""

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
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(json.dumps({"seconds": seconds, "cpu_seconds": usage.ru_utime + usage.ru_stime, "peak_mb": usage.ru_maxrss * bytes_per_unit / 1e6}))
