"""Tests a statement about a model at one set of values, by SymPy and SciPy alone."""

import numpy
import sympy
from scipy import integrate, linalg, optimize

CLOSED_TOTAL = 10
TOLERANCE = 1e-9


class Unclear(Exception):
    """Floating point cannot tell at these values."""


def sign(value, size=1):
    if not abs(value) > TOLERANCE * size:
        raise Unclear()
    return 1 if value > 0 else -1


class Oracle:
    def __init__(self, model):
        self.model = model
        self.equilibria = {}
        self.effort = 1
        self.states = list(model.rates)
        self.parameters = list(model.values)
        rates = sympy.Matrix(list(model.rates.values()))
        self.rates = self.compile(list(rates))
        self.jacobian = self.compile(rates.jacobian(self.states).tolist())
        self.infected = [self.states.index(state) for state in model.infected]
        self.weights = numpy.array([float(state in model.people) for state in self.states])

    def compile(self, expression):
        function = sympy.lambdify([self.states, self.parameters], expression, "math")
        return lambda state, values: numpy.array(function(state, values), dtype=float)

    def spectrum(self, state, values):
        """Without the zero eigenvalue of a conserved total."""
        jacobian = self.jacobian(state, values)
        if self.model.is_closed:
            basis = linalg.null_space(self.weights[None, :])
            jacobian = basis.T @ jacobian @ basis
        return linalg.eigvals(jacobian)

    def is_stable(self, state, values):
        spectrum = self.spectrum(state, values)
        return sign(spectrum.real.max(), abs(spectrum).max()) < 0

    def residual(self, state, values):
        rates = self.rates(state, values)
        if self.model.is_closed:
            rates[0] = CLOSED_TOTAL - self.weights @ state
        return rates

    def disease_free(self, values):
        healthy = [place for place, state in enumerate(self.states) if str(state) in "SU"]
        state = numpy.zeros(len(self.states))
        state[healthy] = 1e3 * max(values)
        for _ in range(100):
            jacobian = self.jacobian(state, values)
            if self.model.is_closed:
                jacobian[0] = -self.weights
            step = linalg.solve(jacobian[numpy.ix_(healthy, healthy)], self.residual(state, values)[healthy])
            state[healthy] -= step
            if abs(step).max() < 1e-13 * abs(state).max():
                break
        if not state[healthy].min() > 1e-12:
            raise Unclear()
        return state

    def growth(self, values):
        """It has the sign of R0 - 1."""
        block = self.jacobian(self.disease_free(values), values)[numpy.ix_(self.infected, self.infected)]
        return linalg.eigvals(block).real.max()

    def endemic(self, values, random, starts=25, hints=()):
        def relative(logarithms):
            state = numpy.exp(numpy.clip(logarithms, -60, 60))
            return self.residual(state, values) / (abs(self.jacobian(state, values)) @ state)

        found = []
        guesses = [numpy.log(hint) for hint in hints]
        is_infected = numpy.isin(numpy.arange(len(self.states)), self.infected)
        guesses += [guess + is_infected * random.uniform(-6, 6) for guess in guesses * (starts // 4)]
        guesses += [random.uniform(-7, 5) + random.uniform(-2, 2, len(self.states)) for _ in range(starts)]
        for guess in guesses:
            root = optimize.root(relative, guess, tol=1e-12).x
            is_root = abs(relative(root)).max() < 1e-11 and abs(root).max() < 22
            if is_root and all(abs(root - other).max() > 1e-5 for other in found):
                found.append(root)
        return [numpy.exp(root) for root in found]

    def attracts(self, target, values, random):
        start = numpy.exp(random.uniform(-2, 2, len(self.states)))
        if self.model.is_closed:
            start *= CLOSED_TOTAL / (self.weights @ start)
        horizon = 200 / abs(self.spectrum(target, values).real).min()
        run, report = integrate.odeint(
            lambda state, _: self.rates(state, values),
            start,
            [0, horizon],
            rtol=1e-9,
            atol=1e-14,
            mxstep=20000,
            full_output=True,
        )
        if report["message"] != "Integration successful." or not numpy.isfinite(run).all():
            raise Unclear()
        return abs(run[-1] - target).max() < 1e-3 * abs(target).max()

    def is_forward(self, values):
        place = self.parameters.index(sympy.Symbol("b"))

        def at(logarithm):
            return values[:place] + [numpy.exp(logarithm)] + values[place + 1 :]

        if self.growth(at(-40)) >= 0:
            raise Unclear()
        critical = at(optimize.brentq(lambda logarithm: self.growth(at(logarithm)), -40, 40, xtol=1e-14))
        state = self.disease_free(critical)
        jacobian = self.jacobian(state, critical)
        bordered = jacobian.copy()
        if self.model.is_closed:
            bordered[0] = self.weights
        right = linalg.svd(bordered)[2][-1]
        right = right / right[self.infected[0]]
        left = linalg.svd(jacobian[numpy.ix_(self.infected, self.infected)].T)[2][-1]
        step = 1e-6 * min(1, state[0]) / abs(right).max() / max(1, *values)
        change = self.jacobian(state + step * right, critical) - self.jacobian(state - step * right, critical)
        terms = (left / left[0])[:, None] * change[self.infected] * right
        return sign(terms.sum(), 1e5 * abs(terms).sum()) < 0

    def holds(self, claim, values, random, state=None):
        """With a state, that one is tried. Without, a few random ones are."""
        kind = claim.kind
        states = [state] if state is not None else numpy.exp(random.uniform(-4, 4, (8, len(self.states))))
        if kind in ("nonnegative", "nonnegativity"):
            faces = [(place, numpy.where(numpy.arange(len(x)) == place, 0, x)) for x in states for place in range(len(x))]
            return all(self.rates(x, values)[place] >= -TOLERANCE for place, x in faces)
        if kind == "nonpositive":
            slope = self.compile(claim.subject)
            return all(slope(x, values) <= 1e-14 for x in states)
        if kind == "bounded":
            bound = self.compile(claim.subject)(states[0], values)
            edges = [x if state is not None else x * bound / (self.weights @ x) for x in states]
            rates = [self.weights * self.rates(x, values) for x in edges]
            return all(each.sum() <= 1e-11 * (1 + abs(each).sum()) for each in rates)
        if kind.endswith("Bifurcation"):
            return self.is_forward(values) == (kind == "forwardBifurcation")
        if kind in ("diseaseFreeLocallyStable", "diseaseFreeUnstable"):
            return self.is_stable(self.disease_free(values), values) == (kind == "diseaseFreeLocallyStable")
        return self.holds_of_equilibria(claim, values, random, state)

    def holds_of_equilibria(self, claim, values, random, hint):
        kind = claim.kind
        hints = [hint] if hint is not None and hint.min() > 0 else []
        key = (tuple(values), bool(hints), self.effort)
        if key not in self.equilibria:
            self.equilibria[key] = self.endemic(values, random, 8 * self.effort, hints)
        found = self.equilibria[key]
        if kind == "diseaseFreeGloballyStable":
            target = self.disease_free(values)
            return not found and self.is_stable(target, values) and self.attracts(target, values, random)
        if kind == "endemicGloballyStable":
            return len(found) == 1 and self.is_stable(found[0], values) and self.attracts(found[0], values, random)
        if kind == "endemicLocallyStable":
            return all(self.is_stable(state, values) for state in found)
        if kind == "atEndemic":
            slope = self.compile(claim.subject)
            return all(slope(state, values) <= 1e-9 for state in found)
        counts = {"endemicUnique": [1], "noEndemicBelowThreshold": [0], "atMostOne": [0, 1], "endemicExists": range(1, 99)}
        return len(found) in counts[kind]
