using System.Numerics;
using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Parameter values with an endemic equilibrium that interval arithmetic has enclosed.</summary>
internal sealed record EndemicExample(Scope Scope, SamplePoint Point, double[] Values, Interval[] Enclosure)
{
    private const int MostStatesListed = 24;

    private static readonly Notation s_i = new("i", @"\mathrm{i}");

    /// <summary>By Routh's table in interval arithmetic; null where that leaves it open.</summary>
    public bool? IsLinearlyStable() => Scope.Finder.IsStable(Point.Exact, Enclosure);

    /// <summary>Whether the enclosure lies off every singularity of the rates.</summary>
    public bool HasSmoothRates()
    {
        FrozenSystem system = Scope.System;
        var atEquilibrium = new IntervalEvaluator(symbol =>
            system.StateOf(symbol) is { } state ? Enclosure[state.Index] : Point.Exact.Evaluate(symbol)
        );
        List<Singularity> singularities = Singularity.In(Scope.Reduced.KeptRates, system);
        return singularities.TrueForAll(each => !atEquilibrium.SignOf(each.Locus).May(Sign.Zero));
    }

    /// <summary>"at β = 2 and γ = 0.1, where R0 = 0.9".</summary>
    public Prose DescribeValues()
    {
        if (Scope.Threshold.R0 is null)
            return Point.Describe();
        return $"{Point.Describe()}, where {Phrases.R0At(Point, Scope)}";
    }

    public Prose ListStates()
    {
        Prose Value(State state) => Prose.Math($"{Scope.Space.StarOf(state)} ≈ {Enclosure[state.Index].ToDouble()}");
        return Prose.List(Scope.Reduced.Active.Select(Value), MostStatesListed);
    }

    public Prose DescribeEquilibrium() =>
        $"The equilibrium has {ListStates()}. Krawczyk's interval test confirms it to 30 digits.";

    public Prose DescribeLeadingEigenvalue()
    {
        Complex leading = Scope.Finder.Classify(Point.Parameters, Values).Leading;
        if (leading.Imaginary == 0)
            return Prose.Math($"{leading.Real:4}");
        return Prose.Math($"{leading.Real:4} ± {leading.Imaginary:4}{s_i}");
    }
}
