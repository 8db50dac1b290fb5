#!/usr/bin/env python3
"""The beam of models/beam.cs in Pyomo. Prints the seconds that building and writing took.

    pyomo_beam.py N OUT.nl
"""
import math
import sys
import time

import pyomo.environ as pyo

n, path = int(sys.argv[1]), sys.argv[2]
started = time.perf_counter()
h = 1 / n
m = pyo.ConcreteModel()
m.t = pyo.Var(range(n + 1), bounds=(-1, 1), initialize=lambda _, i: 0.05 * math.cos(i * h))
m.x = pyo.Var(range(n + 1), bounds=(-0.05, 0.05), initialize=lambda _, i: 0.05 * math.cos(i * h))
m.u = pyo.Var(range(n + 1), initialize=0.01)
m.energy = pyo.Objective(expr=sum(
    h / 2 * (m.u[i + 1] ** 2 + m.u[i] ** 2) + 350 * h / 2 * (pyo.cos(m.t[i + 1]) + pyo.cos(m.t[i])) for i in range(n)))
m.height = pyo.Constraint(range(n), rule=lambda m, i: m.x[i + 1] - m.x[i] == h / 2 * (pyo.sin(m.t[i + 1]) + pyo.sin(m.t[i])))
m.angle = pyo.Constraint(range(n), rule=lambda m, i: m.t[i + 1] - m.t[i] == h / 2 * (m.u[i + 1] + m.u[i]))
m.write(path, format="nl")
print(time.perf_counter() - started)
