using System.Runtime.CompilerServices;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Trajectories;

/// <summary>
/// Every step of a run, with the parameters and constants that it was taken under. Once complete it is safe to share.
/// </summary>
internal sealed unsafe class Recording(OdeModel model, double until) : IRunObserver
{
    /// <summary>A time computed as count·step may miss the end by this share of it, through rounding.</summary>
    public const double EndRounding = 1e-12;

    /// <summary>Arrays of this many doubles stay off the large object heap.</summary>
    private const int PageLength = 8000;

    private const int StepsOnFirstPage = 16;

    private readonly List<Step> _steps = [];
    private double[] _page = [];
    private double[] _parameters = [];
    private double[] _constants = [];
    private int _used;

    public OdeModel Model => model;

    public double Until => until;

    public Scale Scale { get; private set; }

    public double RelativeTolerance { get; private set; }

    public RunStatistics Statistics { get; private set; }

    /// <summary>
    /// Whether the state slid along a threshold, where the kernels' tangents do not describe the run.
    /// </summary>
    public bool HasSlid { get; private set; }

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        _parameters = p.SequenceEqual(_parameters) ? _parameters : p.ToArray();
        _constants = c.SequenceEqual(_constants) ? _constants : c.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in StepPolynomial step)
    {
        int size = model.StateCount;
        int length = StepPolynomial.Terms * size;
        if (_used + length > _page.Length)
        {
            int pageLength = Math.Min(2 * _page.Length + StepsOnFirstPage * length, PageLength);
            _page = GC.AllocateUninitializedArray<double>(Math.Max(length, pageLength));
            _used = 0;
        }

        _steps.Add(new Step(step.Start, step.End, step.Length, _page, _used, _parameters, _constants));
        for (int term = 0; term < StepPolynomial.Terms; term++)
        {
            for (int i = 0; i < size; i++)
                _page[_used + i] = step.Rows[term, i];
            _used += size;
        }
    }

    /// <summary>Adds what is known only once the run is over.</summary>
    public void Complete(Scale scale, double relativeTolerance, RunStatistics statistics, bool hasSlid)
    {
        Scale = scale;
        RelativeTolerance = relativeTolerance;
        Statistics = statistics;
        HasSlid = hasSlid;
    }

    /// <summary>Writes the states, then the definitions if there is room for them.</summary>
    public void Evaluate(double t, Span<double> outputs)
    {
        var step = _steps[Find(t)];
        int size = model.StateCount;
        fixed (double* rows = step.Page)
            step.Polynomial(rows, size).At(t, outputs);
        if (outputs.Length >= model.OutputCount)
            model.Definitions(t, outputs[..size], step.Parameters, step.Constants, outputs[size..model.OutputCount]);
    }

    public void Replay(IRunObserver observer)
    {
        Step? previous = null;
        foreach (var step in _steps)
        {
            if (step.Parameters != previous?.Parameters || step.Constants != previous.Constants)
                observer.Enter(step.Parameters, step.Constants);
            fixed (double* rows = step.Page)
                observer.Observe(step.Polynomial(rows, model.StateCount));
            previous = step;
        }
    }

    /// <summary>
    /// The last step that starts by <paramref name="t"/>, so that the time of an event shows the state after it.
    /// </summary>
    private int Find(double t)
    {
        int low = 0;
        int high = _steps.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (_steps[middle].Start <= t)
                low = middle;
            else
                high = middle - 1;
        }

        return low;
    }

    private sealed record Step(
        double Start,
        double End,
        double Length,
        double[] Page,
        int Offset,
        double[] Parameters,
        double[] Constants
    )
    {
        public StepPolynomial Polynomial(double* page, int size) =>
            new(new RowView(page + Offset, size, size, 1), Start, End, Length);
    }
}
