using EpiGen.Data;
using EpiGen.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Runtime.Tests.Fitting;

public class FitTests
{
    private static readonly double[] Days = [.. Enumerable.Range(1, 30).Select(i => 2.0 * i)];

    [Fact]
    public void Sensitivities_equal_differences_across_events_and_switches()
    {
        OdeModel model = Interventions.Model;
        var options = new SolverOptions { RelativeTolerance = 1e-12 };
        ObservedSeries Series(string output, bool isIncidence) =>
            new(new(output, model.FindOutput(output), isIncidence), Days, [0, .. Days[..^1]], Days);
        Unknown[] unknowns =
        [
            .. Enumerable.Range(0, model.ParameterCount).Select(i => new Unknown(i)),
            new(model.FindOutput("S"), IsInitial: true),
        ];
        var problem = new Predictor(
            model,
            [.. model.Info.Defaults],
            unknowns,
            [Series("I", false), Series("infections", true), Series("λ", false), Series("R", true)],
            options
        );
        Vector<double> u = Vector<double>.Build.DenseOfEnumerable(
            problem.Coordinates.Select(free => free.Of(free.Guess))
        );

        foreach ((int j, double[] exact) in problem.Predict(u).Derivatives.Index())
        {
            double[] At(double step) =>
                problem.Predict(u.MapIndexed((i, value) => i == j ? value + step : value)).Values;
            double scale = exact.Max(Math.Abs);

            Assert.True(scale > 1);
            var differences = At(1e-5).Zip(At(-1e-5), (up, down) => (up - down) / 2e-5);
            Assert.Equal(differences, exact, (a, b) => Math.Abs(a - b) < 1e-5 * scale);
        }
    }

    [Fact]
    public void The_time_and_the_strength_of_an_intervention_are_recovered()
    {
        var run = Interventions.Simulate(Interventions.Defaults with { Tau = 25, U = 0.5, L = 130 }, until: 60);
        CaseData data = CaseData.FromColumns(Days, ("ill", [.. Days.Select(t => run.At(t).I)]));

        var fit = Interventions.Fit(data).Observe("ill", s => s.I).Free(p => p.Tau, p => p.U, p => p.L).Run();

        Assert.Equal([25, 0.5, 130], fit.Estimates.Select(estimate => Math.Round(estimate.Value, 3)));
    }

    [Fact]
    public void A_best_fit_with_a_switch_exactly_on_a_row_is_found()
    {
        // Row 3 is far too high, so the peak is held there. The slope is then Σ(x − 10)h / Σh² with h = 1, 2, 3, 2, 1.
        CaseData data = CaseData.FromColumns([1, 2, 3, 4, 5], ("x", [11, 12, 16, 12, 11]));

        var fit = Tent.Fit(data).Observe("x", s => s.X).Free(p => p.A, p => p.Tau).Run();

        Assert.True(fit.Converged);
        Assert.Equal(3, fit.Parameters.Tau, 1e-4);
        Assert.Equal(28.0 / 19, fit.Parameters.A, 1e-4);
    }

    [Fact]
    public void A_threshold_along_which_the_state_slides_is_recovered()
    {
        CaseData data = CaseData.FromColumns([1, 2, 3, 4, 5], ("x", [3, 5, 5.9, 6, 6.1]));

        var fit = Capped.Fit(data).Observe("x", s => s.X).Free(p => p.A, p => p.C).Run();

        Assert.Equal([2, 6], fit.Estimates.Select(estimate => Math.Round(estimate.Value, 4)));
        Assert.Equal(Math.Sqrt(0.02 / 3 / 3), fit.Of(p => p.C).StandardError, 1e-5);
    }

    [Fact]
    public void Members_of_groups_and_initial_values_are_fitted_to_several_series()
    {
        var truth = TwoAges.Defaults with { Q = 0.07 };
        var run = TwoAges.Simulate(truth, TwoAges.Initial(truth) with { I = new(0, 12) }, until: 60);
        CaseData data = CaseData.FromColumns(
            Days,
            ("children", [.. Days.Select(t => run.At(t).I.Child)]),
            ("adults", [.. Days.Select(t => run.At(t).I.Adult)])
        );

        var fit = TwoAges
            .Fit(data)
            .Observe("children", s => s.I.Child)
            .Observe("adults", s => s.I.Adult)
            .Free(p => p.Q, p => p.C[TwoAges.A.Child, TwoAges.A.Adult])
            .FreeInitial(s => s.I.Adult)
            .Run();

        Assert.Equal(["q", "C[child,adult]", "I[adult](0)"], fit.Estimates.Select(estimate => estimate.Name));
        Assert.Equal([0.07, 3, 12], fit.Estimates.Select(estimate => Math.Round(estimate.Value, 4)));
        Assert.Contains("fitted I[child]", fit.Plot().ToSvg());
    }

    [Fact]
    public void R0_is_withheld_where_it_would_ignore_a_free_initial_value()
    {
        var run = Sir.Simulate(Sir.Defaults, new Sir.State { S = 500, I = 1 }, until: 60);

        var fit = Sir.Fit(CaseData.FromColumns(Days, ("I", [.. Days.Select(t => run.At(t).I)])))
            .Observe("I", s => s.I)
            .FreeInitial(s => s.S)
            .Run();

        Assert.Equal(500, fit.Initial.S, 1e-3);
        Assert.Equal(double.NaN, fit.R0.Value);
        Assert.Contains("R0 is not given", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        string With(int threads) =>
            ReferenceFitTests.Weekly(new()).Run(new() { Solver = new() { MaxThreads = threads } }).ToString();

        Assert.Equal(With(1), With(4));
    }

    [Fact]
    public void Mistaken_requests_are_refused()
    {
        var fit = StraightLine.Fit(CaseData.Parse("t,y\n1,2\n2,-1")).Observe("y", s => s.X);

        Assert.Throws<ArgumentException>(() => fit.Free(p => 2 * p.A));
        Assert.Throws<ArgumentException>(() => fit.Free(p => Math.Max(p.A, p.B)));
        Assert.Throws<InvalidOperationException>(() => fit.Run());
        AssertRefused<ArgumentException>("freed twice", () => fit.Free(p => p.A, p => p.A).Run());
        AssertRefused<ArgumentException>("no room", () => fit.Free(p => p.A, -2, -1).Run());
        AssertRefused<CaseDataException>("too few", () => fit.Free(p => p.A, p => p.B).Run());

        var poisson = new FitOptions { Likelihood = Likelihood.Poisson };
        AssertRefused<CaseDataException>("line 3", () => fit.Free(p => p.A).Run(poisson));

        var cancelled = new FitOptions { Solver = new() { CancellationToken = new(canceled: true) } };
        Assert.ThrowsAny<OperationCanceledException>(() => fit.Free(p => p.A).Run(cancelled));
    }

    private static void AssertRefused<TException>(string cause, Action request)
        where TException : Exception => Assert.Contains(cause, Assert.Throws<TException>(request).Message);
}
