#!/usr/bin/env python3
"""The local peer: Pyomo and Ipopt on the smooth form of a game. Prints the log objective that it reaches.

    collusive solve GAME.json --json | pyomo_game.py GAME.json

It is handed the Nash equilibrium, and starts 5% below it.
"""
import json
import math
import sys
from pathlib import Path

import pyomo.environ as pyo

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent.parent))
from check_game import Game


def times(values, factor):
    return [times(value, factor) for value in values] if isinstance(values, list) else values * factor


def limit(value):
    return value if math.isfinite(value) else None


game, nash = Game(json.loads(Path(sys.argv[1]).read_text())), json.load(sys.stdin)["nash"]["quantities"]

# In units near 1, Ipopt is several times as fast.
quantity, price = sum(map(sum, nash)) / len(nash) / len(game.slope), sum(game.intercept) / len(game.slope) / len(nash)
game.intercept, game.slope = times(game.intercept, 1 / price), times(game.slope, quantity / price)
game.total = times(game.total, 1 / quantity)
game.cost, game.quadratic = times(game.cost, 1 / price), times(game.quadratic, quantity / price)
game.capacity, nash = times(game.capacity, 1 / quantity), times(nash, 1 / quantity)
threat = game.payoffs(nash)[0]
firms, markets = range(len(nash)), range(len(game.slope))
a, b = game.intercept, game.slope

m = pyo.ConcreteModel()
m.q = pyo.Var(firms, markets, bounds=lambda _, f, i: (0, limit(game.capacity[f][i])), initialize=lambda _, f,
              i: 0.95 * nash[f][i])
m.total = pyo.Var(markets, initialize=lambda _, i: 0.95 * sum(own[i] for own in nash))
m.t = pyo.Var(firms, markets, initialize=lambda _, f, i: nash[f][i])
m.nu = pyo.Var(firms, markets, bounds=lambda _, f, i: (0, None if limit(game.capacity[f][i]) is not None else 0), initialize=0)
m.rent = pyo.Var(firms, bounds=lambda _, f: (0, None if limit(game.total[f]) is not None else 0), initialize=0)
m.gain = pyo.Var(firms, bounds=(1e-3, None), initialize=lambda _, f: 0.1 * threat[f])
m.rows = pyo.ConstraintList()
for i in markets:
    m.rows.add(m.total[i] == sum(m.q[f, i] for f in firms))
for f in firms:
    c, d, k = game.cost[f], game.quadratic[f], game.curvatures(f)
    for i in markets:
        m.rows.add(2 * k[i] * m.t[f, i] + m.nu[f, i] + m.rent[f] >= a[i] - c[i] - b[i] * (m.total[i] - m.q[f, i]))
    if limit(game.total[f]) is not None:
        m.rows.add(sum(m.q[f, i] for i in markets) <= game.total[f])
    profit = sum((a[i] - c[i] - b[i] * m.total[i] - d[i] * m.q[f, i]) * m.q[f, i] for i in markets)
    deviation = sum(k[i] * m.t[f, i] ** 2 + (limit(game.capacity[f][i]) or 0) * m.nu[f, i] for i in markets)
    deviation += (limit(game.total[f]) or 0) * m.rent[f]
    m.rows.add(m.gain[f] <= profit - threat[f])
    m.rows.add(m.gain[f] >= (1 - game.delta[f]) * (deviation - threat[f]))
m.value = pyo.Objective(expr=sum(game.weight[f] * pyo.log(m.gain[f]) for f in firms), sense=pyo.maximize)
pyo.SolverFactory("asl:ipopt").solve(m)
print(pyo.value(m.value) + sum(game.weight) * math.log(quantity * price))
