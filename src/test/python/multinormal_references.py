#!/usr/bin/python3
"""Writes multinormal probabilities that owe nothing to the product's code, as JSON.

Usage: multinormal_references.py [SEED] > src/test/resources/normal/integrals.json

Each matrix has a structure that reduces its integral to a closed form or to a few dimensions.
Those are integrated on two fixed grids, and a case is kept only if they agree.
"""
import functools
import itertools
import json
import math
import sys

import mpmath
import numpy as np
from scipy.optimize import minimize
from scipy.special import log_ndtr, logsumexp, ndtr

INF = math.inf
rng = np.random.default_rng(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
cases = []


def keep(name, method, compute, agree=1e-7, **case):
    """`compute` takes the fineness of its grid."""
    coarse, value = float(compute(1)), float(compute(1.5))
    if not (value > 1e-305 and abs(coarse / value - 1) < agree):
        print("dropped", name, coarse, value, file=sys.stderr)
        return
    plain = lambda x: [None if abs(v) == INF else v for v in x.tolist()] if x.ndim == 1 else x.tolist()
    fields = {k: plain(v) if isinstance(v, np.ndarray) else v for k, v in case.items()}
    cases.append({"id": name, "value": value, "method": method, **fields})


def log_phi(z):
    return -z * z / 2 - math.log(2 * math.pi) / 2


def log_between(a, b):
    a, b = np.where(a > -b, -b, a), np.where(a > -b, -a, b)
    with np.errstate(all="ignore"):
        return np.where(a < b, log_ndtr(b) + np.log(-np.expm1(log_ndtr(a) - log_ndtr(b))), -INF)


def gauss(breaks, order):
    x, w = np.polynomial.legendre.leggauss(int(order))
    half = np.diff(breaks)[:, None] / 2
    return (np.asarray(breaks)[:-1, None] + half * (x + 1)).ravel(), (half * w).ravel()


def uniform(low, high, m):
    return np.round(rng.uniform(low, high, m), 2)


def loadings(m, k, least, most, lean=0.0):
    """Rows whose squared lengths lie between least and most; `lean` turns them the same way."""
    a = rng.normal(size=(m, k))
    a[:, 0] += lean
    a *= (np.sqrt(rng.uniform(least, most, m)) / np.linalg.norm(a, axis=1))[:, None]
    return np.round(a, 3) if most < 0.99 else a


def if_independent(system, fail, safe):
    """The system's probability for rows of mode probabilities: a count, or a list of cut sets."""
    if isinstance(system, int):
        at_least = [np.ones(len(fail))] + [0] * system
        for p, q in zip(fail.T, safe.T):
            at_least = at_least[:1] + [q * now + p * less for less, now in zip(at_least, at_least[1:])]
        return at_least[-1]

    @functools.cache
    def pivot(cuts):
        if not cuts or frozenset() in cuts:
            return float(bool(cuts))
        cuts = [c for c in cuts if not any(d < c for d in cuts)]
        i = min(map(min, cuts))
        return (fail[:, i] * pivot(frozenset(c - {i} for c in cuts))
                + safe[:, i] * pivot(frozenset(c for c in cuts if i not in c)))

    return pivot(frozenset(map(frozenset, system)))


def described(system):
    if system == 1:
        return {"kind": "series"}
    text = f"atleast {system}" if isinstance(system, int) else "|".join(
        "(" + "&".join(str(i + 1) for i in cut) + ")" for cut in system)
    return {"kind": "system", "system": text}


def box(lower, upper):
    return {"kind": "parallel", "beta": lower} if min(upper) == INF else {"kind": "cdf", "lower": lower, "upper": upper}


def factor_box(name, a, lower, upper=INF):
    m, k = a.shape
    upper, sd = upper + np.zeros(m), np.sqrt(1 - (a * a).sum(1))
    log_f = lambda z: log_phi(z).sum(-1) + log_between((lower - z @ a.T) / sd, (upper - z @ a.T) / sd).sum(-1)
    peak = minimize(lambda z: -log_f(z), np.zeros(k), method="Nelder-Mead", options={"maxiter": 3000}).x

    def compute(fineness):
        low, high = peak - 8, peak + 8
        for n in [(400, 60, 24)[k - 1]] * 3 + [int(fineness * (4000, 160 if min(sd) > 0.1 else 500, 36)[k - 1])]:
            step = (high - low) / (n - 1)
            z = low + step * np.indices([n] * k).reshape(k, -1).T
            logs = log_f(z)
            matters = z[logs > logs.max() - 30]
            low, high = matters.min(0) - step, matters.max(0) + step
        return math.exp(logsumexp(logs) + np.log(step).sum())

    keep(name, "trapezoid rule over the common factors", compute, loadings=a, **box(lower, upper))


def factor_system(name, a, beta, system=1, reach=None):
    k, sd = a.shape[1], np.sqrt(1 - (a * a).sum(1))
    reach = reach or math.hypot(max(beta), 7.7)

    def compute(fineness):
        step = (0.2, 0.45, 0.75)[k - 1] * min(sd) / fineness
        axis = np.arange(-reach, reach, step)
        z = np.stack(np.meshgrid(*[axis] * k), -1).reshape(-1, k)
        z = z[(z * z).sum(1) < reach * reach]
        x = (z @ a.T - beta) / sd
        return np.exp(log_phi(z).sum(1)) @ if_independent(system, ndtr(x), ndtr(-x)) * step**k

    keep(name, "trapezoid rule over the common factors", compute, 3e-6, loadings=a, beta=beta, **described(system))


def plane(name, a, beta, system):
    """Rank 2, in polar coordinates, with a break at every crossing of two lines."""
    pairs = [list(p) for p in itertools.combinations(range(len(a)), 2)]
    corners = [np.linalg.solve(a[p], beta[p]) for p in pairs]
    angles = [math.atan2(y, x) for x, y in corners] + list(np.linspace(-math.pi, math.pi, 90))

    def compute(fineness):
        t, w = gauss(np.unique(angles), 12 * fineness)
        slope = np.stack([np.cos(t), np.sin(t)], 1) @ a.T
        r = np.sort(np.clip(np.hstack([beta / slope, 0 * slope[:, :1], 60 + 0 * slope[:, :1]]), 0, 60), 1)
        failed = ((r[:, 1:] + r[:, :-1])[:, :, None] / 2 * slope[:, None, :] > beta).reshape(-1, len(a))
        fails = failed.sum(1) >= system if isinstance(system, int) else np.any([failed[:, c].all(1) for c in system], 0)
        return w @ (fails.reshape(len(t), -1) * -np.diff(np.exp(-r * r / 2))).sum(1) / (2 * math.pi)

    kind = {"kind": "parallel"} if system == len(a) else described(system)
    keep(name, "polar integration, rank 2", compute, loadings=a, beta=beta, **kind)


def space(name, a, beta, series):
    """Rank 3: Phi along the first axis, on a grid of the other two."""
    def compute(fineness):
        low, high = np.full(2, -11.0), np.full(2, 11.0)
        for n in (150, 150, int(500 * fineness)):
            step = (high - low) / (n - 1)
            z = low + step * np.indices([n, n]).reshape(2, -1).T
            t = (beta - z @ a[:, 1:].T) / a[:, 0]
            p = np.exp(log_phi(z).sum(1)) * ndtr(-t.min(1) if series else -t.max(1))
            matters = z[p > 1e-10 * p.max()]
            low, high = matters.min(0) - step, matters.max(0) + step
        return p.sum() * step.prod()

    a = a * np.sign(a[:, :1])
    keep(name, "slices on a grid, rank 3", compute, 1e-5, kind="series" if series else "parallel", loadings=a, beta=beta)


def two_extremes(name, p, q, beta, series):
    """Modes 0.8 U_i + 0.6 V_j with betas c_i + d_j turn on the sum of two extremes."""
    c, d = uniform(-0.15, 0.15, p) + beta / 2, uniform(-0.15, 0.15, q) + beta / 2

    def compute(fineness):
        x, w = gauss(np.linspace(-30, 30, 241), 12 * fineness)
        sign = 1 if series else -1
        u, v = sign * (x[:, None] + c) / 0.8, sign * (d - x[:, None]) / 0.6
        density = np.exp(log_ndtr(u).sum(1) + logsumexp(log_phi(u) - log_ndtr(u), 1)) / 0.8
        return w @ (density * (-np.expm1(log_ndtr(v).sum(1)) if series else np.exp(log_ndtr(v).sum(1))))

    a = np.hstack([0.8 * np.repeat(np.eye(p), q, 0), 0.6 * np.tile(np.eye(q), (p, 1))])
    keep(name, "one integral over the sum of two extremes", compute, kind="series" if series else "parallel",
         loadings=a, beta=np.round(np.add.outer(c, d).ravel(), 6))


def sample_range(name, n, beta, series):
    """The differences of n independent normals stay below beta if their range does."""
    def compute(_):
        with mpmath.workdps(40):
            width = beta * mpmath.sqrt(2)
            f = lambda x: n * mpmath.npdf(x) * (mpmath.ncdf(x + width) - mpmath.ncdf(x)) ** (n - 1)
            inside = mpmath.quad(f, mpmath.linspace(-14, 14, 15))
            return 1 - inside if series else inside

    a = np.array([np.eye(n)[i] - np.eye(n)[j] for i, j in itertools.permutations(range(n), 2)]) / math.sqrt(2)
    limits = {"kind": "series", "beta": np.full(len(a), beta)} if series else {"kind": "cdf", "upper": np.full(len(a), beta)}
    keep(name, "mpmath, the range of a sample", compute, loadings=a, **limits)


def markov(name, rho, lower, upper, series=False):
    m = len(rho) + 1
    lower, upper = lower + np.zeros(m), upper + np.zeros(m)

    def compute(fineness):
        x, mass, left = np.zeros(1), np.ones(1), 0
        for r, a, b in zip([0, *rho], lower, upper):
            sd = math.sqrt(1 - r * r)
            left += mass @ ndtr((r * x - b) / sd)
            y, w = gauss(np.linspace(max(a, -9), min(b, max(a, 0) + 9), 9), 24 * fineness)
            x, mass = y, w / sd * (np.exp(log_phi((y[:, None] - r * x) / sd)) @ mass)
        return left if series else mass.sum()

    limits = {"kind": "series", "beta": upper} if series else box(lower, upper)
    keep(name, "recursive quadrature along a Markov chain", compute, markov=rho, **limits)


def unstructured(name, m, beta, series, lean):
    a = loadings(m, m + 1, 1, 1, lean)
    matrix = np.round(a @ a.T, 4)

    def all_above(limits, r, order):
        factor, z, weight = np.linalg.cholesky(r), np.zeros((1, 0)), np.ones(1)
        x, w = gauss([0, 1], order)
        edge = (16, 8, 6)[m - 3]
        for k, limit in enumerate(limits):
            start = (limit - z @ factor[k, :k]) / factor[k, k]
            if k == len(limits) - 1:
                return weight @ ndtr(-start)
            start = np.maximum(start, -edge)[:, None]
            width = np.hypot(np.maximum(start, 0), edge + 1) - start
            nodes = start + width * x
            weight = (weight[:, None] * width * w * np.exp(log_phi(nodes))).ravel()
            z = np.hstack([np.repeat(z, len(x), 0), nodes.reshape(-1, 1)])

    def compute(fineness):
        order = fineness * (300, 64, 26)[m - 3]
        if not series:
            return all_above(beta, matrix, order)
        # Inclusion and exclusion, which the product does not use.
        subsets = [list(s) for size in range(1, m + 1) for s in itertools.combinations(range(m), size)]
        return sum(-(-1) ** len(s) * all_above(beta[s], matrix[np.ix_(s, s)], order) for s in subsets)

    keep(name, "nested Gauss-Legendre", compute, 1e-8 if m == 3 else 1e-5,
         kind="series" if series else "parallel", matrix=matrix, beta=beta)


def bivariate(name, rho, lower, upper):
    def compute(fineness):
        with mpmath.workdps(30):
            r, (a, c), (b, d) = mpmath.mpf(rho), lower, upper
            sd = mpmath.sqrt(1 - r * r)
            between = lambda s, t: mpmath.ncdf(-s) - mpmath.ncdf(-t) if s > 0 else mpmath.ncdf(t) - mpmath.ncdf(s)
            f = lambda x: mpmath.npdf(x) * between((c - r * x) / sd, (d - r * x) / sd)
            places = [p for p in (a, b, c / r, d / r, c * r, d * r) if abs(p) < INF]
            near = [p + s * mpmath.mpf(4) ** -k for p in places for s in (-1, 0, 1) for k in range(-1, 10)]
            breaks = sorted({min(max(x, a, -40), b, 40) for x in near + [-40, 40]})
            x, w = gauss([0, 1], 20 * fineness)
            return sum((t - s) * float(v) * f(s + (t - s) * float(u)) for s, t in zip(breaks, breaks[1:]) for u, v in zip(x, w))

    keep(name, "mpmath, conditioning on one variable", compute, 1e-12, markov=[rho], **box(np.array(lower), np.array(upper)))


def orthants(m):
    zigzag = [1]
    for _ in range(m + 1):
        zigzag = list(itertools.accumulate(reversed(zigzag), initial=0))
    exact = lambda name, value, **matrix: keep(f"m{m}-orthant-{name}", "closed form", lambda _: value,
                                               kind="parallel", beta=np.zeros(m), **matrix)
    exact("ordered", 1 / math.factorial(m + 1), neighbours=[-0.5] * (m - 1))
    exact("zigzag", zigzag[-1] / math.factorial(m + 1), neighbours=[0.5] * (m - 1))
    exact("walk", math.comb(2 * m, m) / 4**m, markov=[math.sqrt(k / (k + 1)) for k in range(1, m)])
    exact("bridge", 1 / (m + 1), markov=[math.sqrt(k * (m - k) / (k + 1) / (m + 1 - k)) for k in range(1, m)])


def cut_sets(m, count, least, most):
    return [sorted(rng.choice(m, rng.integers(least, most + 1), replace=False).tolist()) for _ in range(count)]


def boxes_and_series():
    for i, (rho, lower, upper) in enumerate([
            (0.5, (31., 30.), (INF, INF)), (-0.99, (2.6, 2.5), (INF, INF)), (0.999999, (37., 36.99), (INF, INF)),
            (-0.99999999, (3., -2.999), (INF, INF)), (0.9999999, (-INF, 4.001), (4., INF)), (0.01, (25., 26.), (INF, INF)),
            (0.9, (20., 17.), (20.0000001, 17.001)), (-0.3, (-INF, 5.), (-8., 5.00000001)), (0.999, (-5., -3.), (5., 3.))]):
        bivariate(f"m2-extreme-{i}", rho, lower, upper)
    for m, beta, lean in [(3, 3, 0), (3, 9, 2), (3, 25, 3), (4, 2, 0), (4, 6, 1.5), (5, 1, 1), (5, 4, 2)]:
        unstructured(f"m{m}-general-series-b{beta}", m, uniform(-0.3, 0.3, m) + beta, True, lean)
        unstructured(f"m{m}-general-parallel-b{beta}", m, uniform(-0.3, 0.3, m) + beta, False, lean + 1)
    for k, m in [(1, 3), (1, 6), (1, 20), (1, 100), (2, 5), (2, 12), (2, 20), (2, 50), (2, 100), (3, 8), (3, 20)]:
        name = f"m{m}-{k}f"
        factor_box(f"{name}-parallel", loadings(m, k, 0.3, 0.9, 1.5), uniform(1, 3.5, m))
        factor_box(f"{name}-parallel-far", loadings(m, k, 0.6, 0.9, 5), uniform(21, 23, m))
        factor_box(f"{name}-rectangle", loadings(m, k, 0.2, 0.8), uniform(-2.5, -0.5, m), uniform(1, 3, m))
        factor_system(f"{name}-series", loadings(m, k, 0.3, 0.85, 1), uniform(3, 4, m))
        factor_system(f"{name}-series-likely", loadings(m, k, 0.3, 0.8, 2), uniform(1.1, 2.5, m))
        if m <= 20:
            start = uniform(-2, 3, m)
            factor_box(f"{name}-thin", loadings(m, k, 0.3, 0.8), start, start + 10.0 ** -rng.integers(0, 7, m))
        if k < 3 and m <= 50:
            factor_box(f"{name}-parallel-nearly-singular", loadings(m, k, 0.998, 0.9999, 3), uniform(3.9, 4.1, m))
        if k == 1 or k == 2 and m <= 20:
            factor_system(f"{name}-series-far", loadings(m, k, 0.7, 0.9, 4), uniform(36, 36.2, m))
            factor_system(f"{name}-series-nearly-singular", loadings(m, k, 0.99, (0.9999, 0.997)[k - 1], 3), uniform(3.9, 4.1, m))
    for m in (6, 20, 100):
        orthants(m)
        markov(f"m{m}-chain-parallel", uniform(0.6, 0.95, m - 1), uniform(2, 3, m), INF)
        markov(f"m{m}-chain-rectangle", uniform(-0.95, 0.95, m - 1), uniform(-2, 0, m), uniform(1, 3, m))
        markov(f"m{m}-chain-series", uniform(0.9, 0.99, m - 1), -INF, uniform(5, 5.3, m), True)
    markov("m1000-chain-series", [0.9] * 999, -INF, 5, True)
    factor_system("m300-2f-series", loadings(300, 2, 0.3, 0.7, 1), uniform(4, 4.5, 300))


def singular():
    for m in (4, 20, 60):
        plane(f"m{m}-rank2-series", loadings(m, 2, 1, 1), uniform(4, 4.5, m), 1)
        plane(f"m{m}-rank2-parallel", loadings(m, 2, 1, 1, 4), uniform(5, 7, m), m)
    for m, beta in [(5, 2), (10, 4), (20, 3), (20, 7)]:
        space(f"m{m}-rank3-series-b{beta}", loadings(m, 3, 1, 1, 3), uniform(0, 0.5, m) + beta, True)
        space(f"m{m}-rank3-parallel-b{beta}", loadings(m, 3, 1, 1, 4), uniform(-0.5, 0, m) + beta, False)
    for p, q, beta in [(2, 3, 4), (3, 3, 1), (2, 10, 3), (4, 5, 5), (4, 5, 0), (7, 7, 2), (10, 10, 2)]:
        two_extremes(f"m{p * q}-rank{p + q - 1}-parallel-b{beta}", p, q, beta, False)
        two_extremes(f"m{p * q}-rank{p + q - 1}-series-b{beta + 2}", p, q, beta + 2, True)
    for n, beta, series in [(5, 2.5, True), (5, 1.0, False), (5, 0.001, False), (7, 0.5, False), (10, 4.0, True), (10, 2.0, False)]:
        sample_range(f"m{n * (n - 1)}-range-{beta}", n, beta, series)


def systems():
    for k, lean in [(1, 3), (2, 1.5)]:
        for m, needed, beta in [(3, 2, 3), (8, 3, 2.5), (12, 6, 5), (20, 2, 3.5), (20, 4, 2), (20, 10, 2), (20, 18, 1), (50, 3, 3)]:
            factor_system(f"m{m}-{k}f-atleast{needed}", loadings(m, k, 0.3, 0.7, lean), uniform(0, 0.6, m) + beta, needed, 11)
        for m, count, least, most, beta in [(6, 5, 2, 3, 2), (20, 50, 2, 4, 3), (20, 50, 3, 5, 1.5), (20, 50, 2, 3, 6)]:
            factor_system(f"m{m}-{k}f-cutsets-b{beta}", loadings(m, k, 0.3, 0.7, lean), uniform(0, 0.6, m) + beta,
                          cut_sets(m, count, least, most), 11)
        factor_system(f"m100-{k}f-cutsets-pairs", loadings(100, k, 0.3, 0.7, lean), uniform(2.5, 3.5, 100),
                      [[i, i + 1] for i in range(99)], 11)
    factor_system("m100-1f-atleast50", loadings(100, 1, 0.3, 0.7, 5), uniform(3, 4, 100), 50, 11)
    factor_system("m6-2f-atleast3-far", loadings(6, 2, 0.6, 0.8, 4), uniform(30, 30.3, 6), 3, 40)
    plane("m20-rank2-cutsets", loadings(20, 2, 1, 1, 1), uniform(2, 3, 20), cut_sets(20, 50, 2, 4))
    plane("m12-rank2-atleast4", loadings(12, 2, 1, 1), uniform(2, 3, 12), 4)


boxes_and_series()
singular()
systems()
print("[\n" + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "\n]")
