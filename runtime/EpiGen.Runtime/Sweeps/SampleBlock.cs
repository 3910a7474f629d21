using System.Diagnostics;
using EpiGen.CompilerServices;
using EpiGen.Ensembles;
using EpiGen.Models;

namespace EpiGen.Sweeps;

/// <summary>
/// Consecutive samples of a sweep, solved as one ensemble. A row holds the varied values, the outcomes, then any series
/// over time.
/// </summary>
internal sealed class SampleBlock : IEnsembleMembers
{
    // Enough samples to keep many threads busy, in at most 8 MB.
    private const int MostSamples = 16_384;
    private const int MostValues = 1 << 20;
    private const int FewestSamples = 64;

    private const int MostParametersOnStack = 512;

    private readonly SweepPlan _plan;
    private readonly Design _design;
    private readonly EnsemblePlan _measures;
    private readonly int _width;
    private readonly double[] _rows;
    private readonly string?[] _failures;
    private readonly bool[] _negative;

    private SampleBlock(SweepPlan plan, Design design, EnsemblePlan measures, long total)
    {
        _plan = plan;
        _design = design;
        _measures = measures;
        _width = plan.Factors.Length + plan.Outcomes.Length + (measures.GridTimes.Length * measures.GridOutputs.Length);
        int capacity = (int)Math.Min(total, Math.Clamp(MostValues / _width, FewestSamples, MostSamples));
        _rows = new double[capacity * _width];
        _failures = new string?[capacity];
        _negative = new bool[capacity];
    }

    /// <summary>The number of the block's first sample.</summary>
    public long First { get; private set; }

    public int Count { get; private set; }

    public int NegativeRuns => _negative.AsSpan(0, Count).Count(true);

    /// <summary>
    /// Solves samples <paramref name="from"/> to <paramref name="to"/> − 1 in order. The one block is reused for them
    /// all.
    /// </summary>
    public static IEnumerable<SampleBlock> Solve(
        SweepPlan plan,
        Design design,
        long from,
        long to,
        SolverOptions? options,
        double[]? times = null,
        int[]? series = null
    )
    {
        options ??= SolverOptions.Default;
        var block = new SampleBlock(plan, design, MeasuresOf(plan, times ?? [], series ?? []), to - from);
        for (long first = from; first < to; first += block.Count)
        {
            block.First = first;
            block.Count = (int)Math.Min(block._failures.Length, to - first);
            var progress = PartProgress.Of(options.Progress, first - from, block.Count, to - from);
            block.Run(options with { Progress = progress });
            options.Progress?.Report((double)(first + block.Count - from) / (to - from));
            yield return block;
        }
    }

    public Span<double> Inputs(int member) => _rows.AsSpan(member * _width, _plan.Factors.Length);

    public Span<double> Results(int member) =>
        _rows.AsSpan((member * _width) + _plan.Factors.Length, _width - _plan.Factors.Length);

    public string? Failure(int member) => _failures[member];

    public bool TurnedNegative(int member) => _negative[member];

    /// <summary>A statistic of the samples that happened to succeed would be biased, so it is refused.</summary>
    public void ThrowIfAnyFailed()
    {
        int member = Array.FindIndex(_failures, 0, Count, failure => failure is not null);
        if (member < 0)
            return;

        string values = _plan.Describe(Inputs(member).ToArray());
        throw new SolverException(
            $"The run with {values} failed, and leaving it out would bias the result. {_failures[member]}",
            double.NaN
        );
    }

    void IEnsembleMembers.GetParameters(int member, Span<double> parameters)
    {
        _design.Fill(First + member, Inputs(member));
        Parameters(member, parameters);
    }

    void IEnsembleMembers.Complete(int member, in MemberResult result)
    {
        Span<double> results = Results(member);
        _failures[member] = result.Failure?.Message;
        _negative[member] = result.TurnedNegative;
        for (int i = 0; i < _plan.Outcomes.Length; i++)
        {
            Outcome outcome = _plan.Outcomes[i];
            results[i] = outcome.Kind switch
            {
                OutcomeKind.Final => result.Final[outcome.Output],
                OutcomeKind.Peak => result.Peaks[Array.IndexOf(_measures.Peaks, outcome.Output)].Value,
                OutcomeKind.PeakTime => result.Peaks[Array.IndexOf(_measures.Peaks, outcome.Output)].Time,
                OutcomeKind.R0 or OutcomeKind.Initial => WithoutRun(member, outcome),
            };
        }

        result.Grid.CopyTo(results[_plan.Outcomes.Length..]);
        for (int i = 0; i < results.Length && _failures[member] is null; i++)
        {
            if (!double.IsFinite(results[i]))
                _failures[member] = Undefined(i);
        }
    }

    private static EnsemblePlan MeasuresOf(SweepPlan plan, double[] times, int[] series)
    {
        var peaks = plan.Outcomes.Where(outcome => outcome.Kind is OutcomeKind.Peak or OutcomeKind.PeakTime);
        var finals = plan.Outcomes.Where(outcome => outcome.Kind is OutcomeKind.Final);
        return new EnsemblePlan(plan.Until)
        {
            Peaks = [.. peaks.Select(outcome => outcome.Output).Distinct()],
            FinalDefinitions = finals.Any(outcome => outcome.Output >= plan.Model.StateCount),
            GridTimes = times,
            GridOutputs = series,
        };
    }

    private string Undefined(int result)
    {
        if (result < _plan.Outcomes.Length)
            return $"{_plan.Outcomes[result].Name} is undefined there.";

        (int time, int series) = Math.DivRem(result - _plan.Outcomes.Length, _measures.GridOutputs.Length);
        string name = _plan.Model.OutputName(_measures.GridOutputs[series]);
        return FormattableString.Invariant($"{name} is undefined at t = {_measures.GridTimes[time]}.");
    }

    private void Run(SolverOptions options)
    {
        if (_measures.GridTimes.Length > 0 || _plan.Outcomes.Any(outcome => outcome.NeedsRun))
        {
            Ensemble.Run(_plan.Model, _measures, Count, this, options);
            return;
        }

        Workers.Map(Count, options, member =>
        {
            _design.Fill(First + member, Inputs(member));
            ((IEnsembleMembers)this).Complete(member, default);
            return true;
        });
    }

    private void Parameters(int member, Span<double> parameters)
    {
        _plan.Baseline.AsSpan(0, _plan.Model.ParameterCount).CopyTo(parameters);
        for (int i = 0; i < _plan.Factors.Length; i++)
            parameters[_plan.Factors[i].Parameter] = Inputs(member)[i];
    }

    private double WithoutRun(int member, Outcome outcome)
    {
        OdeModel model = _plan.Model;
        int count = model.ParameterCount;
        Span<double> p = count <= MostParametersOnStack ? stackalloc double[count] : new double[count];
        Parameters(member, p);
        return outcome.Kind switch
        {
            OutcomeKind.R0 => model.R0(p),
            OutcomeKind.Initial => InitialOutput(model, p, outcome.Output),
            OutcomeKind.Final or OutcomeKind.Peak or OutcomeKind.PeakTime => throw new UnreachableException(),
        };
    }

    private static double InitialOutput(OdeModel model, ReadOnlySpan<double> p, int output)
    {
        Span<double> outputs = new double[model.OutputCount];
        Span<double> y = outputs[..model.StateCount];
        Span<double> c = new double[model.Info.ConstantCount];
        model.Initial(p, y);
        model.Prepare(p, c);
        Switches.SetAt(model, 0, y, p, c);
        model.Definitions(0, y, p, c, outputs[model.StateCount..]);
        return outputs[output];
    }
}
