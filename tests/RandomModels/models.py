"""Seeded random epidemic models, as SymPy equations and as .epi text."""

import random
from dataclasses import dataclass, field

import sympy


@dataclass
class Model:
    rates: dict = field(default_factory=dict)
    infected: list = field(default_factory=list)
    values: dict = field(default_factory=dict)
    shares: set = field(default_factory=set)
    people: list = field(default_factory=list)
    is_closed: bool = False
    claims: list = field(default_factory=list)

    def text(self):
        lines = ["equations"]
        lines += [f"  {state}' = {written(rate)}" for state, rate in self.rates.items()]
        lines += ["infected " + ", ".join(map(str, self.infected)), "parameters"]
        for name, value in self.values.items():
            lines.append(f"  {name} = {value}" + (" in [0, 1]" if name in self.shares else ""))
        lines += ["initial", "  S = 9, I = 1", "claims"]
        lines += [f'  "{number}": {claim.text}' for number, claim in enumerate(self.claims)]
        return "\n".join(lines) + "\n"


@dataclass
class Claim:
    """The kind names a check of the oracle. The side is that of R0 - 1 under which it is claimed, or 0."""

    text: str
    kind: str
    side: int = 0
    subject: object = None
    is_numerical: bool = False


def written(expression):
    return str(expression).replace("**", "^")


class Builder:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.model = Model()

    def chance(self, probability):
        return self.random.random() < probability

    def rate(self, name, may_be_zero=False):
        symbol = sympy.Symbol(name)
        value = float(f"{10 ** self.random.uniform(-1.5, 0.5):.2g}")
        self.model.values.setdefault(symbol, 0 if may_be_zero and self.chance(0.15) else value)
        return symbol

    def share(self, name):
        symbol = sympy.Symbol(name)
        self.model.values.setdefault(symbol, self.random.randint(1, 9) / 10)
        self.model.shares.add(symbol)
        return symbol

    def state(self, name, is_infected=False, is_person=True):
        symbol = sympy.Symbol(name)
        self.model.rates[symbol] = sympy.Integer(0)
        if is_infected:
            self.model.infected.append(symbol)
        if is_person:
            self.model.people.append(symbol)
        return symbol

    def flow(self, source, target, rate):
        if source is not None:
            self.model.rates[source] -= rate
        if target is not None:
            self.model.rates[target] += rate

    def force(self, infectious):
        total = sum(self.model.people)
        shapes = [
            lambda: infectious,
            lambda: infectious,
            lambda: infectious / total,
            lambda: infectious / (1 + self.rate("k") * infectious),
            lambda: infectious / (1 + self.rate("k") * infectious**2),
            lambda: infectious * (1 + self.rate("k", True) * infectious),
        ]
        return self.rate("b") * self.random.choice(shapes)()

    def build(self):
        model = self.model
        susceptible = self.state("S")
        exposed = self.state("E", is_infected=True) if self.chance(0.35) else None
        infectious = self.state("I", is_infected=True)
        recovered = self.state("R") if self.chance(0.55) else None
        vaccinated = self.state("U") if self.chance(0.2) else None
        entry = exposed or infectious

        force = self.force(infectious)
        if self.chance(0.12):
            reservoir = self.state("W", is_infected=True, is_person=False)
            self.flow(None, reservoir, self.rate("x") * infectious - self.rate("z") * reservoir)
            force += self.rate("c") * reservoir
        self.flow(susceptible, entry, force * susceptible)
        if exposed:
            self.flow(exposed, infectious, self.rate("s") * exposed)
        self.flow(infectious, recovered or susceptible, self.rate("g") * infectious)
        if self.chance(0.2):
            treatment = self.rate("r", True) * infectious / (1 + self.rate("h") * infectious)
            self.flow(infectious, recovered or susceptible, treatment)
        if recovered and self.chance(0.2):
            self.flow(recovered, entry, self.rate("q", True) * force * recovered)
        if vaccinated:
            self.flow(susceptible, vaccinated, self.rate("v") * susceptible - self.rate("u") * vaccinated)
            self.flow(vaccinated, entry, self.share("p") * force * vaccinated)

        model.is_closed = self.chance(0.2)
        if recovered and (model.is_closed or self.chance(0.5)):
            self.flow(recovered, susceptible, self.rate("w") * recovered)
        if not model.is_closed:
            self.add_births_and_deaths(susceptible, infectious)
        self.add_claims()
        return model

    def add_births_and_deaths(self, susceptible, infectious):
        if self.chance(0.2):
            self.flow(None, susceptible, self.rate("a") * susceptible * (1 - susceptible / self.rate("K")))
            mortal = self.model.people[1:]
        else:
            self.flow(None, susceptible, self.rate("L"))
            mortal = self.model.people
        for state in mortal:
            self.flow(state, None, self.rate("m") * state)
        if self.chance(0.5):
            self.flow(infectious, None, self.rate("y", True) * infectious)

    def add_claims(self):
        properties = {
            "solutions are nonnegative": "nonnegative",
            "dfe is locally stable": "diseaseFreeLocallyStable",
            "dfe is unstable": "diseaseFreeUnstable",
            "dfe is globally stable": "diseaseFreeGloballyStable",
            "endemic is unique": "endemicUnique",
            "endemic exists": "endemicExists",
            "endemic does not exist": "noEndemicBelowThreshold",
            "count(endemic) <= 1": "atMostOne",
            "endemic is locally stable": "endemicLocallyStable",
            "bifurcation in b is backward": "backwardBifurcation",
        }
        for text in self.random.sample(sorted(properties), 3):
            self.model.claims.append(Claim(f"{text} numerically", properties[text], is_numerical=True))
        text = self.random.choice(sorted(properties)[1:])
        side = self.random.choice([-1, 0, 1])
        condition = {-1: " when R0 < 1", 0: "", 1: " when R0 > 1"}[side]
        self.model.claims.append(Claim(text + condition, properties[text], side))

        states = list(self.model.rates)
        row, column = self.random.choice(states), self.random.choice(states)
        slope = sympy.diff(self.model.rates[row], column)
        self.model.claims.append(Claim(f"jacobian({row}, {column}) <= 0", "nonpositive", subject=slope))
        self.model.claims.append(Claim(f"jacobian({row}, {column}) <= 0 at endemic", "atEndemic", subject=slope))
        total = sum(self.model.people)
        above, below = self.random.sample(sorted(self.model.values, key=str), 2)
        bound = sympy.sympify("L/m") if sympy.Symbol("L") in self.model.values and self.chance(0.6) else above / below
        self.model.claims.append(Claim(f"{total} is bounded by {bound}", "bounded", subject=bound))


def generate(seed):
    return Builder(seed).build()
