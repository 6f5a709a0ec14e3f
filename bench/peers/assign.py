"""assign.py FILE ROWS COLUMNS times SciPy on a matrix of raw float64, as millrace --stats would."""

import json
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment

costs = numpy.fromfile(sys.argv[1], "<f8").reshape(int(sys.argv[2]), int(sys.argv[3]))
began = time.perf_counter()
pairs = linear_sum_assignment(costs)
seconds = time.perf_counter() - began
json.dump({"objective": int(costs[pairs].sum()), "solve_seconds": seconds}, sys.stderr)
