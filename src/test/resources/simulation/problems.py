#!/usr/bin/env python3
"""Writes problems.json: hard problems for the true Pf, each reduced by hand to a closed form or to a
one-dimensional integral that SciPy evaluates. The RP problems are from the TNO reliability challenge.
Variables are standard normal unless stated."""
import json
from math import exp, log, pi, sqrt
from pathlib import Path

import numpy as np
from scipy import integrate, optimize, special, stats

Phi, phi = special.ndtr, stats.norm.pdf
problems = []


def add(name, variables, g, pf, **more):
    if isinstance(variables, int):
        variables = [("Normal", 0, 1)] * variables
    rows = [dict(name=f"x{i}", dist=d, **dict(zip(("lower", "upper") if d == "Uniform" else ("mean", "sd"), (a, b))))
            for i, (d, a, b) in enumerate(variables, 1)]
    problems.append(dict(id=name, variables=rows, g=[g] if isinstance(g, str) else g, pf=float(pf), **more))


def quad(f, a=-12, b=12, pieces=96):
    edges = np.linspace(a, b, pieces + 1)
    return sum(integrate.quad(f, lo, hi, epsabs=0, epsrel=1e-11, limit=200)[0] for lo, hi in zip(edges, edges[1:]))


def expect(f, **more):
    return quad(lambda z: phi(z) * f(z), **more)


def either(*ps):
    return -np.expm1(sum(np.log1p(-p) for p in ps))


def total(first, last, term="x{}"):
    return "(" + "+".join(term.format(i) for i in range(first, last + 1)) + ")"


def mean_axis(first, last):
    """A standard normal made of several variables, so that no feature lies along an axis."""
    return f"({total(first, last)}/SQRT({last - first + 1}))"


def distance2(centre):
    return "(" + "+".join(f"(x{i}-({c}))^2" for i, c in enumerate(centre, 1)) + ")"


def ball(centre, radius):
    return stats.ncx2.cdf(radius**2, len(centre), sum(c * c for c in centre))


def product_tail(c):
    """P(x1 x2 > c)."""
    return quad(lambda t: special.k0(t) / pi, c, c + 60)


def rp35(x1):
    top = 2 + exp(-0.1 * x1**2) + (0.2 * x1) ** 4
    return Phi(-min(top, 4.5 / x1)) if x1 > 0 else Phi(-top) + Phi(4.5 / x1)


def rp55(d):
    d = abs(d)
    return min(0.2 + 0.6 * d**4 - d / sqrt(2), 5 / sqrt(2) - 2.2 - d)


# Up to three variables.
add("rp24", [("Normal", 10, 3)] * 2, "2.5-0.2357*(x1-x2)+0.00463*(x1+x2-20)^4",
    expect(lambda s: Phi(-(2.5 + 0.00463 * (3 * sqrt(2) * s) ** 4) / (0.2357 * 3 * sqrt(2)))))
add("rp35", 2, "MIN(2-x2+EXP(-0.1*x1^2)+(0.2*x1)^4;4.5-x1*x2)", expect(rp35))
add("rp53", [("Normal", 1.5, 1), ("Normal", 2.5, 1)], "SIN(5*x1/2)+2-(x1^2+4)*(x2-1)/20",
    expect(lambda z: Phi(1.5 - 20 * (np.sin(2.5 * (z + 1.5)) + 2) / ((z + 1.5) ** 2 + 4))))
cuts = [optimize.brentq(rp55, a, b) for a, b in ((0, 0.6), (0.6, 1.1), (1.1, 2))]
beyond = [(2 - d) ** 2 / 4 for d in cuts]
add("rp55", [("Uniform", -1, 1)] * 2, "d=x1-x2; MIN(0.2+0.6*d^4-d/SQRT(2);0.2+0.6*d^4+d/SQRT(2);d+5/SQRT(2)-2.2;5/SQRT(2)-2.2-d)",
    beyond[0] - beyond[1] + beyond[2])
RP110 = "MIN(IF({0}<=3.5;0.85-0.1*{0};4-{0});IF({1}<=2;2.3-{1};0.5-0.1*{1}))"
add("rp110", 2, RP110.format("x1", "x2"), either(Phi(-4), Phi(-5)))
add("rp111", 2, "12.5-ABS(x1*x2)", 2 * product_tail(12.5))
add("island_2", 2, distance2([2.3, -1.7]) + "-0.0001", ball([2.3, -1.7], 0.01))
add("island_3", 3, distance2([2.3, -1.7, 0.6]) + "-0.0025", ball([2.3, -1.7, 0.6], 0.05))
add("island_beside_plane_2", 2, ["4-x2", distance2([1.3, -0.7]) + "-0.0001"], Phi(-4) + ball([1.3, -0.7], 0.01))
add("island_beside_plane_3", 3, ["4-x3", distance2([1.3, -0.7, 0.4]) + "-0.0009"], Phi(-4) + ball([1.3, -0.7, 0.4], 0.03))
add("pit_without_slope", 2, f"1-2*EXP(-{distance2([1.9, 2.2])}/0.001)", ball([1.9, 2.2], sqrt(0.001 * log(2))))
add("spike_on_plane", 2, "4-x2-6*EXP(-((x1-1.23)^2)/0.0001)",
    Phi(-4) + quad(lambda x: phi(x) * (Phi(6 * exp(-((x - 1.23) ** 2) / 1e-4) - 4) - Phi(-4)), 1.13, 1.33))
add("slab_2", 2, f"ABS({mean_axis(1, 2)}-2.7)-0.001", Phi(-2.699) - Phi(-2.701))
add("slab_3", 3, f"ABS({mean_axis(1, 3)}-2.7)-0.001", Phi(-2.699) - Phi(-2.701))
add("slab_beside_plane_3", 3, ["ABS(x1-1.37)-0.0005", "3.5-" + mean_axis(2, 3)], either(Phi(-1.3695) - Phi(-1.3705), Phi(-3.5)))
add("small_box_3", 3, ["ABS(x1-1)-0.01", "ABS(x2+2)-0.02", "ABS(x3-0.5)-0.01"],
    (Phi(1.01) - Phi(0.99)) * (Phi(2.02) - Phi(1.98)) * (Phi(0.51) - Phi(0.49)), system="parallel")
add("ripple_2", 2, "3-x2+0.5*SIN(20*x1)", expect(lambda x: Phi(-3 - 0.5 * np.sin(20 * x))))
add("ripple_3", 3, f"3-x3+0.3*SIN(5*{mean_axis(1, 2)})", expect(lambda x: Phi(-3 - 0.3 * np.sin(5 * x))))
add("staircase_2", 2, "3.3-x2-INT(2*x1)/4", sum((Phi((k + 1) / 2) - Phi(k / 2)) * Phi(k / 4 - 3.3) for k in range(-24, 24)))
add("jump_3", 3, f"IF({mean_axis(1, 2)}>1.1;2;3.5)-x3", Phi(-1.1) * Phi(-2) + Phi(1.1) * Phi(-3.5))
add("flat_verdict_3", 3, f"IF({mean_axis(1, 3)}>3.2;-1;1)", Phi(-3.2))
add("zero_plateau_2", 2, "MAX(0;3-x1-x2)", Phi(-3 / sqrt(2)))
add("hollow_sphere_3", 3, "25-" + total(1, 3, "x{}^2"), stats.chi2.sf(25, 3))
add("shell_3", 3, f"ABS(SQRT{total(1, 3, 'x{}^2')}-3)-0.05", stats.chi.sf(2.95, 3) - stats.chi.sf(3.05, 3))
add("pole_2", 2, "8-(x2+5)/(x1+3)", quad(lambda x: phi(x) * Phi(5 - 8 * (x + 3)), -3, 12) + quad(lambda x: phi(x) * Phi(8 * (x + 3) - 5), -12, -3))
add("beta_20_3", 3, "20-" + mean_axis(1, 3), Phi(-20))
add("triple_product", 3, "8-x1*x2*x3", 2 * quad(lambda x: phi(x) * product_tail(8 / x), 0.1, 9, 8))

# Four or more variables.
add("rp110_6", 6, RP110.format(mean_axis(1, 3), mean_axis(4, 6)), either(Phi(-4), Phi(-5)))
add("rp111_6", 6, f"12.5-ABS({mean_axis(1, 3)}*{mean_axis(4, 6)})", 2 * product_tail(12.5))
add("saddle_20", 20, f"9-{mean_axis(1, 10)}*{mean_axis(11, 20)}", product_tail(9))
add("quadruple_product", 4, "20-x1*x2*x3*x4", 2 * quad(lambda t: special.k0(t) / pi * product_tail(20 / t), 0.3, 40, 6))
add("hidden_by_scale_6", 6, f"(4-{mean_axis(1, 3)})*(1-EXP(8*({mean_axis(4, 6)}-3.7)))",
    Phi(-4) * Phi(3.7) + Phi(-3.7) * Phi(4))
add("hidden_by_scale_30", 30, f"(4-{mean_axis(1, 15)})*(1-EXP(8*({mean_axis(16, 30)}-4.3)))",
    Phi(-4) * Phi(4.3) + Phi(-4.3) * Phi(4))
for n, far in ((6, 4.6), (20, 4.6), (60, 4.4)):
    # The margin falls off a cliff, so neither its slope nor its values lead to the second piece.
    add(f"cliff_{n}", n, f"4-{mean_axis(1, n // 2)}-EXP(40*({mean_axis(n // 2 + 1, n)}-{far}))",
        Phi(-4) * Phi(far - 1) + expect(lambda z: Phi(exp(min(40 * (z - far), 5)) - 4), a=far - 1))
add("failing_origin_with_safe_core_8", 8, "3-" + total(1, 8, "x{}^2"), stats.chi2.sf(3, 8))
add("bands_5", 5, f"0.999+SIN(3*{mean_axis(1, 5)})",
    sum(Phi((2 * pi * k - pi / 2 + np.arccos(0.999)) / 3) - Phi((2 * pi * k - pi / 2 - np.arccos(0.999)) / 3) for k in range(-9, 9)))
add("pole_6", 6, f"30-({mean_axis(1, 3)}+5)/({mean_axis(4, 6)}+4)",
    quad(lambda x: phi(x) * Phi(5 - 30 * (x + 4)), -4, 12) + quad(lambda x: phi(x) * Phi(30 * (x + 4) - 5), -12, -4))
add("pit_without_slope_4", 4, f"1-2*EXP(-{distance2([1.9, 2.2, -1, 0])}/0.02)", ball([1.9, 2.2, -1, 0], sqrt(0.02 * log(2))))
add("two_islands_in_one_formula_4", 4, f"({distance2([3, 0, 0, 0])}-0.25)*({distance2([0, -2, 2, 0])}-0.09)",
    ball([3, 0, 0, 0], 0.5) + ball([0, -2, 2, 0], 0.3))
add("island_5", 5, distance2([2, -1, 1, 0.5, -2]) + "-0.04", ball([2, -1, 1, 0.5, -2], 0.2))
add("island_beside_plane_5", 5, ["4.5-x5", distance2([1, -1, 0.5, 0, 0]) + "-0.04"], Phi(-4.5) + ball([1, -1, 0.5, 0, 0], 0.2))
add("slab_8", 8, f"ABS({mean_axis(1, 8)}-2.7)-0.001", Phi(-2.699) - Phi(-2.701))
add("shell_6", 6, f"ABS(SQRT{total(1, 6, 'x{}^2')}-5)-0.01", stats.chi.sf(4.99, 6) - stats.chi.sf(5.01, 6))
for n, r2 in ((4, 60), (10, 45), (100, 180)):
    add(f"hollow_sphere_{n}", n, f"{r2}-" + total(1, n, "x{}^2"), stats.chi2.sf(r2, n))
add("core_10", 10, total(1, 10, "x{}^2") + "-0.5", stats.chi2.cdf(0.5, 10))
add("ring_8", 8, f"6-SQRT(x1^2+x2^2)-0.5*{mean_axis(3, 8)}", expect(lambda z: exp(-0.5 * (6 - 0.5 * z) ** 2)))
add("concave_12", 12, "5-x1-0.12*" + total(2, 12, "x{}^2"), quad(lambda q: stats.chi2.pdf(q, 11) * Phi(0.12 * q - 5), 0, 200))
add("convex_30", 30, "2-x1+0.2*" + total(2, 30, "x{}^2"), quad(lambda q: stats.chi2.pdf(q, 29) * Phi(-0.2 * q - 2), 0, 200))
add("ripple_6", 6, f"3.5-{mean_axis(1, 3)}+0.8*SIN(12*{mean_axis(4, 6)})", expect(lambda x: Phi(-3.5 - 0.8 * np.sin(12 * x))))
add("flat_verdict_8", 8, f"IF({mean_axis(1, 8)}>4.5;-1;1)", Phi(-4.5))
add("jump_6", 6, f"IF({mean_axis(1, 3)}>3.5;1;5)-{mean_axis(4, 6)}", Phi(-3.5) * Phi(-1) + Phi(3.5) * Phi(-5))
add("staircase_6", 6, f"3.5-INT({mean_axis(1, 6)})", Phi(-4))
add("linear_1000", 1000, "4-" + mean_axis(1, 1000), Phi(-4))
add("beta_10_10", 10, "10-" + mean_axis(1, 10), Phi(-10))
add("beta_10_curved_6", 6, "10-x1+0.1*" + total(2, 6, "x{}^2"), quad(lambda q: stats.chi2.pdf(q, 5) * Phi(-0.1 * q - 10), 0, 100))
add("beta_25_5", 5, "25-" + mean_axis(1, 5), Phi(-25))
add("exponential_sum_20_high", [("Exponential", 1, 1)] * 20, "50-" + total(1, 20), stats.gamma.sf(50, 20))
add("exponential_sum_100_low", [("Exponential", 1, 1)] * 100, total(1, 100) + "-60", stats.gamma.cdf(60, 100))
add("uniform_corner_6", [("Uniform", 0, 1)] * 6, total(1, 6) + "-0.3", 0.3**6 / 720)
add("series_100", 100, [f"4.5-x{i}" for i in range(1, 101)], either(*[Phi(-4.5)] * 100))
add("series_40_common_load", 41, [f"6+x{i}-x41" for i in range(1, 41)], expect(lambda s: -np.expm1(40 * special.log_ndtr(6 - s))))
add("largest_of_10", 10, "4.5-MAX(" + ";".join(f"ABS(x{i})" for i in range(1, 11)) + ")", either(*[2 * Phi(-4.5)] * 10))
add("parallel_10", 10, [f"1.5-x{i}" for i in range(1, 11)], Phi(-1.5) ** 10, system="parallel")
add("narrow_wedge_4", 4, [f"{mean_axis(1, 2)}+0.02*(2-{mean_axis(3, 4)})", f"0.02*(2-{mean_axis(3, 4)})-{mean_axis(1, 2)}"],
    expect(lambda t: special.erf(0.02 * (t - 2) / sqrt(2)), a=2), system="parallel")
for k, n, b in ((2, 10, 3.5), (3, 8, 2.8), (5, 20, 2.3)):
    add(f"{k}_of_{n}", n, [f"{b}-x{i}" for i in range(1, n + 1)], stats.binom.sf(k - 1, n, Phi(-b)), system=f"atleast {k}")
add("counted_3_of_12", 12, "2.5-" + total(1, 12, "IF(x{}>2.6;1;0)"), stats.binom.sf(2, 12, Phi(-2.6)))

# Heavy tails: the sum's distribution by convolution on a fine grid, which is good to 1e-4.
step, limit, sigma = 0.002, 150, 1.0
cells = np.diff(stats.lognorm.cdf(np.arange(0, limit + step / 2, step), sigma))
density = cells
for _ in range(9):
    density = np.fft.irfft(np.fft.rfft(density, 2**18) * np.fft.rfft(cells, 2**18))[: len(cells)]
add("heavy_sum_10", [("Lognormal", exp(0.5), sqrt(exp(2) - exp(1)))] * 10, f"{limit}-" + total(1, 10), 1 - density[:-5].sum())

lines = ",\n".join(json.dumps({"system": "series", **p}, separators=(",", ":")) for p in problems)
Path(__file__).with_suffix(".json").write_text(f"[\n{lines}\n]\n")
