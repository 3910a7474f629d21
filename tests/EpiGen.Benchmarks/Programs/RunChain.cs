// Runs the long chain by both methods, so that the JIT compiles every kernel that a run needs.
using EpiGen;
using Models;

Chain.StateAt(1, Chain.Defaults);
Chain.StateAt(0.001, Chain.Defaults, new SolverOptions { Method = SolverMethod.Stiff, AbsoluteTolerance = 1e-9 });
