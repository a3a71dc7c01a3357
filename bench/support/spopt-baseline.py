"""Prints the covered weight and the seconds of spopt's maximal covering model: FILE RADIUS CIRCLES SECONDS."""

import sys
import time

import numpy
import pulp
from scipy.spatial.distance import cdist
from spopt.locate import MCLP

table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
radius, circles, seconds = float(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4])
started = time.perf_counter()
distances = cdist(table[:, :2], table[:, :2])
model = MCLP.from_cost_matrix(distances, table[:, 2], service_radius=radius, p_facilities=circles)
model.problem.solve(pulp.HiGHS(msg=False, threads=1, gapRel=0, timeLimit=seconds))
print(round(model.problem.objective.value() or 0), time.perf_counter() - started)
