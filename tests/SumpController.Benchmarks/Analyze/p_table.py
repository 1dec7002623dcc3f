"""The peak hour and each pump's p from a clean log in UTC, for equal pumps and runs shorter than an hour."""

import json
import sys

import numpy as np
import pandas as pd

HOUR_S = 3600
DAY_S = 24 * HOUR_S

log = pd.read_csv(sys.argv[1], dtype={"pump": "category"}, parse_dates=["start", "stop"])
start, stop = (log[column].to_numpy().astype("datetime64[s]").astype(np.int64) for column in ("start", "stop"))
midnight = start.min() // DAY_S * DAY_S
days = -((midnight - stop.max()) // DAY_S)
hour = (start - midnight) // HOUR_S
in_next_hour = np.maximum(stop - midnight - (hour + 1) * HOUR_S, 0)
parts = ((hour, stop - start - in_next_hour), (hour + 1, in_next_hour))

run_s = sum(np.bincount(hours, seconds, days * 24 + 1) for hours, seconds in parts)[:-1].reshape(days, 24)
peak_hour = (run_s.sum(axis=0) - run_s.max(axis=0)).argmax()
log["peak_s"] = sum(seconds * (hours % 24 == peak_hour) for hours, seconds in parts)
p = log.groupby("pump", observed=True)["peak_s"].sum() / (days * HOUR_S)
print(json.dumps({"peak_hour": int(peak_hour), "p": p.to_dict()}))
