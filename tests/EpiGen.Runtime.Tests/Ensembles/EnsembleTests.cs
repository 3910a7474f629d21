using EpiGen.CompilerServices;
using EpiGen.Ensembles;
using EpiGen.Runtime.Tests.Solvers;
using EpiGen.Solvers;

namespace EpiGen.Runtime.Tests.Ensembles;

public class EnsembleTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(7, 2)]
    [InlineData(9, 1)]
    [InlineData(203, 3)]
    public void Members_have_the_bits_of_single_runs_for_any_count_and_threads(int count, int threads) =>
        AssertLikeSingleRuns(
            TenCompartment.Model,
            365,
            count,
            i => TenCompartment.Defaults with { Beta = 0.3 + i % 7 * 0.1 },
            threads
        );

    [Fact]
    public void So_do_stiff_members_among_others()
    {
        static TenCompartment.Parameters Member(int i) =>
            TenCompartment.Defaults with
            {
                Psi = Math.Pow(10, i % 7 - 1),
            };

        AssertLikeSingleRuns(TenCompartment.Model, 365, 19, Member);
    }

    [Fact]
    public void So_do_members_of_larger_models_and_of_models_with_events()
    {
        AssertLikeSingleRuns(Chain.Model, 10, 11, i => Chain.Defaults with { K = 1 + i });
        AssertLikeSingleRuns(Window.Model, 365, 11, i => Window.Defaults with { Opens = 40 * i });
        AssertLikeSingleRuns(Timetable.Model, 5, 11, i => Timetable.Defaults with { R = i });
        AssertLikeSingleRuns(Follower.Model, 20, 11, i => Follower.Defaults with { K = Math.Pow(4, i), Relaxes = i });
        AssertLikeSingleRuns(Lockdown.Model, 500, 11, i => Lockdown.Defaults with { Beta = 0.2 + 0.03 * i });
        AssertLikeSingleRuns(Noise.Model, 100, 2, _ => Noise.Defaults);
    }

    [Fact]
    public void A_failed_member_is_flagged_and_leaves_the_others_intact()
    {
        double[] rates = [0.1, 0.2, 4, 0.3, double.NaN, 0.4, 0.5, 0.6, 0.7, 2];
        BlowUp.Parameters[] parameters = [.. rates.Select(k => BlowUp.Defaults with { K = k })];
        var states = new BlowUp.State[parameters.Length];
        var report = BlowUp.StatesAt(1, parameters, states);

        Assert.Equal(
            [(2, 0.25), (4, 0), (9, 0.5)],
            report.Failures.Select(failure => (failure.Member, Math.Round(failure.Time, 6)))
        );
        Assert.Contains("x grows without bound", report.Failures[0].Message, StringComparison.Ordinal);
        Assert.All(parameters, (p, i) => Assert.Equal(p.K < 1 ? 1 / (1 - p.K) : double.NaN, states[i].X, 1e-8));
    }

    [Fact]
    public void Members_with_a_negative_state_are_listed()
    {
        Drain.Parameters[] parameters = [.. Enumerable.Range(0, 13).Select(v => Drain.Defaults with { V = v })];
        Assert.Equal([11, 12], Drain.StatesAt(10, parameters, new Drain.State[13]).NegativeMembers);
    }

    [Fact]
    public void Peaks_and_grids_are_those_of_single_runs()
    {
        var model = Closed.Model;
        int[] outputs = [model.FindOutput("I"), model.FindOutput("incidence")];
        var plan = new EnsemblePlan(100)
        {
            Peaks = outputs,
            GridTimes = [0, 12.5, 100],
            GridOutputs = outputs,
            FinalDefinitions = true,
        };
        var members = new CheckedMembers(model, plan);
        Ensemble.Run(model, plan, 13, members, new SolverOptions { MaxThreads = 1 });
        Assert.Equal(13, members.Completed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Progress_rises_to_one_and_a_token_stops_the_call(int threads)
    {
        var parameters = Enumerable.Repeat(Closed.Defaults, 3000).ToArray();
        var states = new Closed.State[3000];
        var progress = new ProgressLog();
        Closed.StatesAt(10, parameters, states, new SolverOptions { MaxThreads = threads, Progress = progress });
        Assert.Equal(progress.Shares.Order(), progress.Shares);
        Assert.Equal(1, progress.Shares[^1]);

        using var source = new CancellationTokenSource();
        var options = new SolverOptions
        {
            MaxThreads = threads,
            Progress = new ProgressLog(_ => source.Cancel()),
            CancellationToken = source.Token,
        };
        Assert.Throws<OperationCanceledException>(() => Closed.StatesAt(0.01, parameters, states, options));
    }

    [Fact]
    public void Memory_does_not_grow_with_the_members()
    {
        static long Allocated(int count)
        {
            var parameters = Enumerable.Repeat(Closed.Defaults, count).ToArray();
            var states = new Closed.State[count];
            var options = new SolverOptions { MaxThreads = 1 };
            long before = GC.GetAllocatedBytesForCurrentThread();
            Closed.StatesAt(10, parameters, states, options);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long few = Allocated(8);
        Assert.InRange(Allocated(20_000), 0, few);
    }

    private static void AssertLikeSingleRuns<TParameters, TState, TDefinitions>(
        OdeModel<TParameters, TState, TDefinitions> model,
        double t,
        int count,
        Func<int, TParameters> member,
        int threads = 1
    )
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged
    {
        TParameters[] parameters = [.. Enumerable.Range(0, count).Select(member)];
        var states = new TState[count];
        Assert.Empty(model.StatesAt(t, parameters, states, new SolverOptions { MaxThreads = threads }).Failures);
        for (int i = 0; i < count; i++)
        {
            var single = model.StateAt(t, parameters[i]);
            Assert.Equal(GeneratedModel.Read(in single).ToArray(), GeneratedModel.Read(in states[i]).ToArray());
        }
    }

    private sealed class CheckedMembers(OdeModel model, EnsemblePlan plan) : IEnsembleMembers
    {
        public int Completed { get; private set; }

        public void GetParameters(int member, Span<double> parameters)
        {
            model.Info.Defaults.ToArray().CopyTo(parameters);
            parameters[0] *= 0.2 * (member + 1);
        }

        public void Complete(int member, in MemberResult result)
        {
            double[] parameters = new double[model.ParameterCount];
            double[] final = new double[model.OutputCount];
            GetParameters(member, parameters);
            var run = Solver.Simulate(model, parameters, plan.Until);
            run.Evaluate(plan.Until, final);
            Assert.Equal(final, result.Final.ToArray());
            Assert.Equal(plan.Peaks.Select(output => run.Peak(model.OutputName(output))), result.Peaks.ToArray());
            Assert.Equal(
                plan.GridTimes.SelectMany(t => plan.GridOutputs.Select(o => run.ValueAt(t, model.OutputName(o)))),
                result.Grid.ToArray()
            );
            Completed++;
        }
    }
}
