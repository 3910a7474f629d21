using EpiGen;

Seir.Parameters p = Seir.Defaults with { Beta = 0.3 };
double r0 = Seir.R0(p), index = Seir.Sensitivity(p).Beta;
Seir.State resting = Seir.DiseaseFree(p);

foreach (var equilibrium in Seir.Endemic(p))
    Console.WriteLine($"I = {equilibrium.State.I}, stable: {equilibrium.IsStable}");
if (Seir.Bifurcation(p) is { } bifurcation)
    Console.WriteLine($"R0 = 1 at {bifurcation.Parameter} = {bifurcation.CriticalValue}, forward: {bifurcation.IsForward}");

var run = Seir.Simulate(p, until: 365);
double infectious = run.At(30.5).I, force = run.DefinitionsAt(30.5).Lambda;
run.WriteCsv("seir.csv");

Seir.State last = Seir.StateAt(365, p, new SolverOptions { RelativeTolerance = 1e-8 });

var closed = Ages.Defaults with { C = Ages.Defaults.C.With(Ages.A.Child, Ages.A.Child, 1) };
Ages.State state = Ages.StateAt(50, closed);
Console.WriteLine($"{state.I.Child} children, {state.I[Ages.A.Adult]} adults, {state.I.Sum()} in all");
