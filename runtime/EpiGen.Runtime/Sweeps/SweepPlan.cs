using static System.FormattableString;

namespace EpiGen.Sweeps;

/// <summary>A varied parameter.</summary>
internal sealed record Factor(int Parameter, Values Values);

internal enum OutcomeKind
{
    R0,
    Initial,
    Final,
    Peak,
    PeakTime,
}

/// <summary>A figure measured in each sample. <paramref name="Output"/> numbers a state or definition.</summary>
internal sealed record Outcome(string Name, OutcomeKind Kind, int Output = -1)
{
    public bool NeedsRun =>
        Kind switch
        {
            OutcomeKind.R0 or OutcomeKind.Initial => false,
            OutcomeKind.Final or OutcomeKind.Peak or OutcomeKind.PeakTime => true,
        };
}

/// <summary>All that fixes the results of a sweep.</summary>
internal sealed record SweepPlan(OdeModel Model, double[] Baseline, double Until)
{
    private const double MostSamples = 1e15;

    public Factor[] Factors { get; init; } = [];

    public Outcome[] Outcomes { get; init; } = [];

    /// <summary>The size of the Latin hypercube over the ranges.</summary>
    public long? Samples { get; init; }

    public long Seed { get; init; }

    public bool Paired { get; init; }

    public Values[] Values => [.. Factors.Select(factor => factor.Values)];

    public string[] FactorNames => [.. Factors.Select(factor => Model.ParameterNames[factor.Parameter])];

    public bool HasRanges => Factors.Any(factor => factor.Values.Listed is null);

    /// <summary>How many runs each combination of the lists gets.</summary>
    public long SamplesPerScenario => HasRanges ? Samples!.Value : 1;

    /// <summary>The plan with one more varied parameter, whose values must lie in its declared range.</summary>
    public SweepPlan Varying(int parameter, Values values)
    {
        string name = Model.ParameterNames[parameter];
        (double least, double most) = Model.RangeOf(parameter);
        if (Factors.Any(factor => factor.Parameter == parameter))
            throw new ArgumentException($"{name} is varied twice.");
        if (values.Lowest < least || values.Highest > most)
        {
            double outside = values.Lowest < least ? values.Lowest : values.Highest;
            string range = double.IsFinite(most) ? Invariant($"{least} to {most}") : Invariant($"{least} or more");
            throw new ArgumentException(
                Invariant($"{name} = {outside} is outside its range, {range}. Declare a wider one with 'in [a, b]'.")
            );
        }

        return this with
        {
            Factors = [.. Factors, new Factor(parameter, values)],
        };
    }

    public SweepPlan RequiringOutcomes() =>
        Outcomes.Length > 0 ? this : throw new InvalidOperationException("A sweep needs at least one output.");

    public Design Design()
    {
        if (Factors.Length == 0)
            throw new InvalidOperationException("A sweep needs at least one varied parameter.");
        if (HasRanges && Samples is null)
            throw new InvalidOperationException("A range needs a number of samples, or a grid.");

        int[] listLengths = [.. Values.Select(values => values.Listed?.Length).OfType<int>()];
        if (Paired)
        {
            if (listLengths.Distinct().Count() > 1)
                throw new InvalidOperationException("Paired lists must have the same length.");
            return new PairedDesign(Values, SamplesPerScenario, Seed);
        }

        double total = SamplesPerScenario;
        foreach (int length in listLengths)
            total *= length;
        if (total > MostSamples)
        {
            throw new InvalidOperationException(
                "The sweep would have more than 10^15 samples. Sample the ranges instead of making a grid of them."
            );
        }

        return new CrossedDesign(Values, SamplesPerScenario, Seed);
    }

    /// <summary>Such as <c>β = 0.3, γ = 0.1</c>.</summary>
    public string Describe(double[] point, Func<Factor, bool>? include = null)
    {
        List<string> settings = [];
        foreach ((int i, Factor factor) in Factors.Index())
        {
            if (include is null || include(factor))
                settings.Add(Invariant($"{Model.ParameterNames[factor.Parameter]} = {point[i]:G7}"));
        }

        return string.Join(", ", settings);
    }
}
