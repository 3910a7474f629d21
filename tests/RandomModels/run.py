"""Checks EpiGen's verdicts on random models against an oracle that shares no code with it.

Usage: python3 run.py FOLDER FIRST_SEED COUNT EPIGEN...
It writes each model to the folder, and keeps a result that is already there.
"""

import collections
import json
import pathlib
import subprocess
import sys
import warnings

import numpy
import sympy

from models import Claim, generate
from oracle import Oracle, Unclear, sign

POINTS_FOR_A_PROOF = 2
SIDES_OF_THEOREMS = {
    "nonnegativity": 0,
    "diseaseFreeLocallyStable": -1,
    "diseaseFreeUnstable": 1,
    "diseaseFreeGloballyStable": -1,
    "noEndemicBelowThreshold": -1,
    "endemicUnique": 1,
    "endemicLocallyStable": 1,
    "endemicGloballyStable": 1,
    "forwardBifurcation": 0,
}


def audit(model, path, epigen):
    result = path.with_suffix(".json")
    if not result.exists():
        path.write_text(model.text())
        result.write_text(subprocess.run([*epigen, "check", "--json", path], capture_output=True, text=True).stdout)
    return json.loads(result.read_text())


def verdicts(model, report):
    for judged in report["claims"]:
        yield model.claims[int(judged["label"])], judged
    for judged in report["theorems"]:
        is_in_another = judged["kind"] == "forwardBifurcation" and " in b " not in judged["statement"]
        if judged["kind"] in SIDES_OF_THEOREMS and not is_in_another:
            yield Claim(judged["statement"], judged["kind"], SIDES_OF_THEOREMS[judged["kind"]]), judged


def meets(assumptions, oracle, values):
    names = {str(parameter): value for parameter, value in zip(oracle.parameters, values)}
    for assumption in assumptions:
        text = assumption.replace("·", "*").replace("−", "-").replace("≥", ">=").replace(" = ", " == ")
        if not sympy.sympify(text, locals=names):
            return False
    return True


def is_admissible(claim, judged, oracle, values):
    return meets(judged["assumes"], oracle, values) and (claim.side == 0 or sign(oracle.growth(values)) == claim.side)


def sample(oracle, random):
    shares = oracle.model.shares
    return [random.uniform(0.02, 0.98) if name in shares else 10 ** random.uniform(-2, 1) for name in oracle.parameters]


def is_right(claim, judged, oracle, candidates, random):
    if judged["verdict"] == "agrees":
        return oracle.holds(claim, list(oracle.model.values.values()), random)
    if judged["verdict"] == "refuted":
        example = judged["counterexample"]
        values = [example["parameters"][str(name)] for name in oracle.parameters]
        state = numpy.array([example["state"].get(str(name), 0) for name in oracle.states]) if example["state"] else None
        is_allowed = claim.is_numerical or (min(values) > 0 and is_admissible(claim, judged, oracle, values))
        return is_allowed and not oracle.holds(claim, values, random, state)

    points = (values for values in candidates if is_admissible(claim, judged, oracle, values))
    return all(oracle.holds(claim, values, random) for _, values in zip(range(POINTS_FOR_A_PROOF), points))


def is_confirmed(claim, judged, oracle, candidates, random):
    """A short search can miss an equilibrium, so a verdict is disputed only after a long one."""
    for effort in (1, 5, 50):
        oracle.effort = effort
        if is_right(claim, judged, oracle, candidates, random):
            return True
    return False


def main(folder, first, count, *epigen):
    warnings.simplefilter("ignore")
    tally = collections.Counter()
    for seed in range(int(first), int(first) + int(count)):
        model = generate(seed)
        oracle = Oracle(model)
        random = numpy.random.default_rng(seed)
        candidates = [sample(oracle, random) for _ in range(40)]
        for claim, judged in verdicts(model, audit(model, pathlib.Path(folder) / f"Model{seed}.epi", epigen)):
            outcome = "not tried"
            try:
                if judged["verdict"] != "undecided":
                    outcome = "confirmed" if is_confirmed(claim, judged, oracle, candidates, random) else "DISPUTED"
            except (Unclear, ArithmeticError, ValueError):
                outcome = "unclear"
            tally[judged["verdict"], outcome] += 1
            if outcome == "DISPUTED":
                print(f"Model{seed}: {judged['verdict']}: {claim.text} {judged['reason']}", flush=True)

    for (verdict, outcome), number in sorted(tally.items()):
        print(f"{number:7} {verdict}, {outcome}")
    return int(any(outcome == "DISPUTED" for _, outcome in tally))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
