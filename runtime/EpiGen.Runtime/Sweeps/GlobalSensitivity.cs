namespace EpiGen.Sweeps;

/// <summary>Ranks the varied parameters by their influence on each outcome.</summary>
internal static class GlobalSensitivity
{
    private const int PilotSamples = 64;
    private const long MostRankedValues = 1L << 28;

    public static Ranking Prcc(SweepPlan plan, SolverOptions? options)
    {
        Design design = plan.RequiringOutcomes().Design();
        int inputs = plan.Factors.Length;
        bool moveTogether = plan.Paired && plan.Values.Count(values => values.Listed is not null) > 1;
        if (moveTogether || plan.Values.Any(values => values.Lowest == values.Highest))
            throw new InvalidOperationException(
                "PRCC needs each parameter to take several values, independently of the others."
            );
        if (design.Count < inputs + 4)
            throw new InvalidOperationException(
                $"PRCC of {inputs} parameters needs at least {inputs + 4} samples, and hundreds to be useful."
            );
        if (design.Count * (inputs + plan.Outcomes.Length) > MostRankedValues)
            throw new InvalidOperationException(
                "PRCC ranks all samples at once, and these would take more than 2 GB. A million fix it to about ±0.002."
            );

        double[][] columns =
        [
            .. Enumerable.Range(0, inputs + plan.Outcomes.Length).Select(_ => new double[design.Count]),
        ];
        long negative = 0;
        foreach (SampleBlock block in SampleBlock.Solve(plan, design, 0, design.Count, options))
        {
            block.ThrowIfAnyFailed();
            negative += block.NegativeRuns;
            for (int i = 0; i < block.Count; i++)
            {
                // Unrounded, an output that a parameter does not affect would still be ranked by the rounding errors that it causes.
                for (int c = 0; c < columns.Length; c++)
                    columns[c][block.First + i] =
                        c < inputs ? block.Inputs(i)[c] : Rounded(block.Results(i)[c - inputs]);
            }
        }

        var correlation = new PartialRankCorrelation(columns[..inputs]);
        return new Ranking(
            plan.Outcomes.SelectMany(
                (outcome, o) =>
                    correlation
                        .With(columns[inputs + o])
                        .Zip(plan.FactorNames, (r, name) => InfluenceOf(outcome, name, InfluenceMeasure.Prcc, r))
            ),
            negative
        );
    }

    public static Ranking Sobol(SweepPlan plan, SolverOptions? options)
    {
        if (plan.RequiringOutcomes().Values.Any(values => values.Listed is not null))
            throw new InvalidOperationException("Sobol indices need a range for each parameter, not a list or a grid.");
        long samples = plan.Design().Count;
        if (samples < 8)
            throw new InvalidOperationException("Sobol indices need at least 8 samples, and thousands to be useful.");

        var design = new SaltelliDesign(plan.Values, samples, plan.Seed);
        int inputs = plan.Factors.Length;
        SobolEstimator[] estimators = [.. PilotMeans(plan, options).Select(mean => new SobolEstimator(inputs, mean))];
        double[][] groups = [.. estimators.Select(_ => new double[inputs + 2])];
        long negative = 0;
        foreach (SampleBlock block in SampleBlock.Solve(plan, design, 0, design.Count, options))
        {
            block.ThrowIfAnyFailed();
            negative += block.NegativeRuns;
            for (int i = 0; i < block.Count; i++)
            {
                long member = (block.First + i) % (inputs + 2);
                for (int o = 0; o < groups.Length; o++)
                {
                    groups[o][member] = block.Results(i)[o];
                    if (member == inputs + 1)
                        estimators[o].Add(groups[o]);
                }
            }
        }

        return new Ranking(
            plan.Outcomes.SelectMany(
                (outcome, o) =>
                    plan.FactorNames.SelectMany<string, Influence>(
                        (name, i) =>
                            [
                                InfluenceOf(outcome, name, InfluenceMeasure.FirstOrder, estimators[o].FirstOrder(i)),
                                InfluenceOf(outcome, name, InfluenceMeasure.Total, estimators[o].Total(i)),
                            ]
                    )
            ),
            negative
        );
    }

    private static Influence InfluenceOf(
        Outcome outcome,
        string parameter,
        InfluenceMeasure measure,
        (double, double, double) estimate
    )
    {
        (double value, double lower, double upper) = estimate;
        return new Influence(outcome.Name, parameter, measure, value, lower, upper);
    }

    private static double[] PilotMeans(SweepPlan plan, SolverOptions? options)
    {
        var pilot = new CrossedDesign(plan.Values, PilotSamples, plan.Seed);
        SampleBlock block = SampleBlock
            .Solve(plan, pilot, 0, PilotSamples, (options ?? SolverOptions.Default) with { Progress = null })
            .First();
        block.ThrowIfAnyFailed();
        return [.. plan.Outcomes.Select((_, o) => Enumerable.Range(0, PilotSamples).Average(i => block.Results(i)[o]))];
    }

    /// <summary>Keeps 40 of a double's 52 bits, which is about twelve digits.</summary>
    private static double Rounded(double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + 0x800) & ~0xFFFL);
}
