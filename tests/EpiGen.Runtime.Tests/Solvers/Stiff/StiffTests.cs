using EpiGen.CompilerServices;
using EpiGen.Solvers;

namespace EpiGen.Runtime.Tests.Solvers.Stiff;

public class StiffTests
{
    [Theory]
    [InlineData(1e3)]
    [InlineData(1e6)]
    [InlineData(1e12)]
    public void The_defaults_solve_a_very_short_stage_quickly(double k)
    {
        var run = FastOnset.Simulate(FastOnset.Defaults with { K = k }, until: 10);
        Near.Relative(1000 * k / (k - 0.1) * Math.Exp(-1), run.Final.I, 1e-9);
        Assert.InRange(run.Recording.Statistics.Steps, 1, 3000);
        Assert.Empty(run.NegativeStates);
    }

    // At 40: Hairer and Wanner's ROBER. At 1e11: the Test Set for IVP Solvers of Mazzia and Magherini, release 2.4.
    [Theory]
    [InlineData(40, 0.7158270687193, 0.9185534764558e-5, 0.2841637457458)]
    [InlineData(1e11, 0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050)]
    public void Robertsons_problem_matches_its_published_values(double t, double x, double y, double z)
    {
        foreach (var model in new OdeModel[] { Robertson.Model, new RhsOnly(Robertson.Model) })
        {
            double[] state = new double[3];
            Solver.StateAt(model, [], t, state);
            Assert.All(state.Zip([x, y, z]), pair => Near.Relative(pair.Second, pair.First, 1e-7));
        }
    }

    [Fact]
    public void A_stiff_state_is_right_between_the_steps_too()
    {
        var run = Follower.Simulate(Follower.Defaults, until: 50);
        Assert.InRange(run.Recording.Statistics.Steps, 1, 5000);
        for (double t = 0; t <= 50; t += 0.013)
            Assert.Equal(2 + Math.Sin(t), run.At(t).X, 3e-8);
    }

    [Fact]
    public void A_run_returns_to_the_explicit_method_when_the_stiffness_ends()
    {
        var run = Follower.Simulate(Follower.Defaults with { Relaxes = 1 }, until: 200);
        Assert.Equal(2 + Math.Sin(200), run.Final.X, 1e-8);
        Assert.InRange(run.Recording.Statistics.Stiff, 1, 200);
    }

    [Fact]
    public void A_large_sparse_model_reaches_its_slow_limit()
    {
        // Each pair holds half its people in v, so the pairs are a chain of rate 1.
        var run = Exchange.Simulate(Exchange.Defaults, until: 20, new SolverOptions { AbsoluteTolerance = 1e-12 });
        double expected = Enumerable.Range(1, 19).Aggregate(Math.Exp(-20), (poisson, j) => poisson * 20 / j);
        Near.Relative(expected, run.ValueAt(20, "u[20]") + run.ValueAt(20, "v[20]"), 1e-6);
        Assert.InRange(run.Recording.Statistics.Steps, 1, 2000);
    }

    /// <summary>A model as an interpreter gives it, with neither a Jacobian nor tangents.</summary>
    private sealed class RhsOnly(OdeModel model)
        : OdeModel(
            new ModelInfo
            {
                Name = model.Name,
                States = model.StateNames,
                ConstantCount = model.Info.ConstantCount,
            }
        )
    {
        internal override void Prepare(ReadOnlySpan<double> p, Span<double> c) => model.Prepare(p, c);

        internal override void Initial(ReadOnlySpan<double> p, Span<double> y) => model.Initial(p, y);

        internal override void Rhs(
            double t,
            ReadOnlySpan<double> y,
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> c,
            Span<double> dydt
        ) => model.Rhs(t, y, p, c, dydt);
    }
}
