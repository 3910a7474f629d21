namespace EpiGen.Sweeps;

/// <summary>Ranks the varied parameters by their influence on each outcome.</summary>
internal static class GlobalSensitivity
{
    private const int PilotSamples = 64;
    private const int FewestSobolSamples = 8;
    private const long MostRankedValues = 1L << 28;

    public static Ranking Prcc(SweepPlan plan, SolverOptions? options)
    {
        Design design = plan.RequiringOutcomes().Design();
        CheckPrccApplies(plan, design.Count);

        double[][] inputs = Columns(plan.Factors.Length, design.Count);
        double[][] outcomes = Columns(plan.Outcomes.Length, design.Count);
        long negative = 0;
        foreach (SampleBlock block in SampleBlock.Solve(plan, design, 0, design.Count, options))
        {
            block.ThrowIfAnyFailed();
            negative += block.NegativeRuns;
            CopyToColumns(block, inputs, outcomes);
        }

        var correlation = new PartialRankCorrelation(inputs);
        List<Influence> influences = [];
        foreach ((Outcome outcome, double[] column) in plan.Outcomes.Zip(outcomes))
        {
            foreach (var (parameter, coefficient) in plan.FactorNames.Zip(correlation.With(column)))
                influences.Add(InfluenceOf(outcome, parameter, InfluenceMeasure.Prcc, coefficient));
        }

        return new Ranking(influences, negative);
    }

    public static Ranking Sobol(SweepPlan plan, SolverOptions? options)
    {
        if (plan.RequiringOutcomes().Values.Any(values => values.Listed is not null))
            throw new InvalidOperationException("Sobol indices need a range for each parameter, not a list or a grid.");
        long samples = plan.Design().Count;
        if (samples < FewestSobolSamples)
        {
            throw new InvalidOperationException(
                $"Sobol indices need at least {FewestSobolSamples} samples, and thousands to be useful."
            );
        }

        var design = new SaltelliDesign(plan.Values, samples, plan.Seed);
        int inputs = plan.Factors.Length;
        SobolEstimator[] estimators = [.. PilotMeans(plan, options).Select(mean => new SobolEstimator(inputs, mean))];
        double[][] groups = Columns(estimators.Length, inputs + 2);
        long negative = 0;
        foreach (SampleBlock block in SampleBlock.Solve(plan, design, 0, design.Count, options))
        {
            block.ThrowIfAnyFailed();
            negative += block.NegativeRuns;
            AddToGroups(block, groups, estimators);
        }

        List<Influence> influences = [];
        foreach ((Outcome outcome, SobolEstimator estimator) in plan.Outcomes.Zip(estimators))
        {
            foreach ((int i, string parameter) in plan.FactorNames.Index())
            {
                influences.Add(InfluenceOf(outcome, parameter, InfluenceMeasure.FirstOrder, estimator.FirstOrder(i)));
                influences.Add(InfluenceOf(outcome, parameter, InfluenceMeasure.Total, estimator.Total(i)));
            }
        }

        return new Ranking(influences, negative);
    }

    private static void CheckPrccApplies(SweepPlan plan, long samples)
    {
        bool moveTogether = plan.Paired && plan.Values.Count(values => values.Listed is not null) > 1;
        if (moveTogether || plan.Values.Any(values => values.Lowest == values.Highest))
        {
            throw new InvalidOperationException(
                "PRCC needs each parameter to take several values, independently of the others."
            );
        }

        int inputs = plan.Factors.Length;
        int fewest = inputs + 4;
        if (samples < fewest)
        {
            throw new InvalidOperationException(
                $"PRCC of {inputs} parameters needs at least {fewest} samples, and hundreds to be useful."
            );
        }

        if (samples * (inputs + plan.Outcomes.Length) > MostRankedValues)
        {
            throw new InvalidOperationException(
                "PRCC ranks all samples at once, and these would take more than 2 GB. A million fix it to about ±0.002."
            );
        }
    }

    private static double[][] Columns(int count, long length) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[length])];

    private static void CopyToColumns(SampleBlock block, double[][] inputs, double[][] outcomes)
    {
        for (int i = 0; i < block.Count; i++)
        {
            long sample = block.First + i;
            for (int input = 0; input < inputs.Length; input++)
                inputs[input][sample] = block.Inputs(i)[input];

            // Unrounded, an output that a parameter does not affect would still be ranked by the rounding errors that
            // it causes.
            for (int outcome = 0; outcome < outcomes.Length; outcome++)
                outcomes[outcome][sample] = Rounded(block.Results(i)[outcome]);
        }
    }

    /// <summary>
    /// Fills each outcome's group of the design, which may span two blocks, and hands it on when it is full.
    /// </summary>
    private static void AddToGroups(SampleBlock block, double[][] groups, SobolEstimator[] estimators)
    {
        int groupSize = groups[0].Length;
        for (int i = 0; i < block.Count; i++)
        {
            long member = (block.First + i) % groupSize;
            for (int outcome = 0; outcome < groups.Length; outcome++)
            {
                groups[outcome][member] = block.Results(i)[outcome];
                if (member == groupSize - 1)
                    estimators[outcome].Add(groups[outcome]);
            }
        }
    }

    private static Influence InfluenceOf(
        Outcome outcome,
        string parameter,
        InfluenceMeasure measure,
        (double Value, double Lower, double Upper) estimate
    ) => new(outcome.Name, parameter, measure, estimate.Value, estimate.Lower, estimate.Upper);

    private static double[] PilotMeans(SweepPlan plan, SolverOptions? options)
    {
        var pilot = new CrossedDesign(plan.Values, PilotSamples, plan.Seed);
        SolverOptions quiet = (options ?? SolverOptions.Default) with { Progress = null };
        SampleBlock block = SampleBlock.Solve(plan, pilot, 0, PilotSamples, quiet).First();
        block.ThrowIfAnyFailed();

        double MeanOf(int outcome) => Enumerable.Range(0, PilotSamples).Average(i => block.Results(i)[outcome]);
        return [.. Enumerable.Range(0, plan.Outcomes.Length).Select(MeanOf)];
    }

    /// <summary>Keeps 40 of a double's 52 bits, which is about twelve digits.</summary>
    private static double Rounded(double value)
    {
        const long LastBit = 1 << 12;
        long bits = BitConverter.DoubleToInt64Bits(value) + (LastBit / 2);
        return BitConverter.Int64BitsToDouble(bits & -LastBit);
    }
}
