using EpiGen.Benchmarks.Harness;

namespace EpiGen.Benchmarks.Sections;

/// <summary>EpiGen's solvers beside Boost.odeint and CVODE.</summary>
internal static class SolverSection
{
    public static void Run(ResultTable table, Scratch scratch)
    {
        string peers = scratch.PathOf("peers");
        Console.Error.WriteLine("Building the peers, which need g++, libboost-dev and libsundials-dev.");
        string source = Scratch.Source("Native/peers.cpp");
        new Command("g++", "-std=c++17", "-O3", "-march=native", source, "-o", peers, "-lsundials_cvode").Run();

        var ten = TenCompartment.Defaults;
        var sir = Sir.Defaults;
        var malaria = Malaria.Defaults;
        List<(string Model, Entrant[] Entrants)> races =
        [
            Race(table, peers, TenCompartment.Model, factor => ten with { Beta = ten.Beta * factor }),
            Race(table, peers, Sir.Model, factor => sir with { Beta = sir.Beta * factor }),
            Race(table, peers, Malaria.Model, factor => malaria with { BetaHv = malaria.BetaHv * factor }),
            StiffRace(table, peers, TenCompartment.Model, factor => ten with { Beta = ten.Beta * factor, Psi = 1e5 }),
        ];
        MillionMembers(table);
        WriteTimes(table, races);
    }

    private static void WriteTimes(ResultTable table, List<(string Model, Entrant[] Entrants)> races)
    {
        table.Note("\nMicroseconds a run, with the relative tolerance that each solver needed:\n");
        table.Note($"| Solver | {string.Join(" | ", races.Select(race => race.Model))} |");
        table.Note("|---|" + string.Concat(races.Select(_ => "---|")));
        foreach (string solver in races[0].Entrants.Select(entrant => entrant.Name))
            table.Note($"| {solver} | {string.Join(" | ", races.Select(race => Cell(race.Entrants, solver)))} |");
    }

    private static string Cell(Entrant[] entrants, string solver)
    {
        foreach (Entrant entrant in entrants)
        {
            if (entrant.Name == solver)
                return $"{ResultTable.Round(entrant.Microseconds)} ({entrant.Tolerance:0.#e0})";
        }

        return "";
    }

    private static bool IsCvode(Entrant peer) => peer.Name.StartsWith("CVODE", StringComparison.Ordinal);

    private static (string, Entrant[]) Race<TParameters, TState, TDefinitions>(
        ResultTable table,
        string peers,
        OdeModel<TParameters, TState, TDefinitions> model,
        Func<double, TParameters> member
    )
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged
    {
        var work = new Workload<TParameters, TState, TDefinitions>(peers, model.Name, model, member);
        double odeint = work.Peers.Where(peer => !IsCvode(peer)).Min(peer => peer.Microseconds);
        double cvode = work.Peers.Where(IsCvode).Min(peer => peer.Microseconds);
        Entrant single = work.Single();
        Entrant oneCore = work.Ensemble(1);
        Entrant twoCores = work.Ensemble(2);

        table.AtLeast($"{model.Name}: `StateAt` against the best odeint", 1, odeint / single.Microseconds, "×");
        table.AtLeast($"{model.Name}: `StateAt` against the best CVODE", 30, cvode / single.Microseconds, "×");
        table.AtLeast(
            $"{model.Name}: `StatesAt` on one core against the best odeint",
            7 * Machine.Lanes / 8.0,
            odeint / oneCore.Microseconds,
            "×"
        );
        table.AtLeast(
            $"{model.Name}: `StatesAt` on two cores against one",
            1.8,
            oneCore.Microseconds / twoCores.Microseconds,
            "×"
        );
        var (dop853, tsit5) = work.Evaluations();
        table.AtLeast(
            $"{model.Name}: evaluations by Tsit5 against DOP853",
            1,
            tsit5 / dop853,
            "×",
            $" ({tsit5:F0} and {dop853:F0})"
        );
        return (model.Name, [single, oneCore, twoCores, .. work.Peers]);
    }

    private static (string, Entrant[]) StiffRace<TParameters, TState, TDefinitions>(
        ResultTable table,
        string peers,
        OdeModel<TParameters, TState, TDefinitions> model,
        Func<double, TParameters> member
    )
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged
    {
        var work = new Workload<TParameters, TState, TDefinitions>(peers, "Stiff", model, member);
        var single = work.Single();
        table.AtLeast(
            "Stiff (ψ = 10⁵): `StateAt` against CVODE's BDF with an exact Jacobian",
            3,
            work.Peers[0].Microseconds / single.Microseconds,
            "×"
        );
        return ("Stiff", [single, .. work.Peers]);
    }

    private static void MillionMembers(ResultTable table)
    {
        const int Count = 1_000_000;
        TenCompartment.Parameters[] parameters =
        [
            .. Enumerable.Range(0, Count).Select(i => TenCompartment.Defaults with { Beta = 0.3 + 0.6 * i / Count }),
        ];
        var states = new TenCompartment.State[Count];
        long before = GC.GetTotalAllocatedBytes(precise: true);
        double seconds = Timing.Seconds(() => TenCompartment.StatesAt(365, parameters, states));
        double megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
        table.AtMost(
            "A million members at the default options: memory beside the inputs and outputs",
            1,
            megabytes,
            " MB",
            $", in {seconds:F1} s"
        );
    }
}
