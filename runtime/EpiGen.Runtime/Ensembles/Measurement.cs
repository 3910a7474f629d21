using System.Runtime.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Solvers.Stepping;
using EpiGen.Trajectories;

namespace EpiGen.Ensembles;

/// <summary>
/// Takes from one member's run what the plan asks for, and hands it over. It serves one member after another.
/// </summary>
internal sealed class Measurement(OdeModel model, EnsemblePlan plan) : IRunObserver
{
    private readonly PeakFinder[] _finders = Array.ConvertAll(plan.Peaks, output =>
        PeakFinder.Of(model, plan.Until, output)
    );
    private readonly OutputReader? _reader = Array.Exists(plan.GridOutputs, output => output >= model.StateCount)
        ? new(model)
        : null;
    private readonly Peak[] _peaks = new Peak[plan.Peaks.Length];
    private readonly double[] _final = new double[plan.FinalDefinitions ? model.OutputCount : model.StateCount];
    private readonly double[] _grid = new double[plan.GridTimes.Length * plan.GridOutputs.Length];
    private int _gridRow;

    /// <summary>Readies for a new member. Returns the observer that its run needs, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IRunObserver? Begin()
    {
        _gridRow = 0;
        foreach (var finder in _finders)
            finder.Reset();
        return _finders.Length + _grid.Length > 0 ? this : null;
    }

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        _reader?.Enter(p, c);
        foreach (var finder in _finders)
            finder.Enter(p, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in StepPolynomial step)
    {
        foreach (var finder in _finders)
            finder.Observe(step);

        // A time at the end of a step belongs to the next, after any event. The last step takes all that are left.
        double[] times = plan.GridTimes;
        while (_gridRow < times.Length && (times[_gridRow] < step.End || step.Start == plan.Until))
        {
            ReadGridRow(step, times[_gridRow]);
            _gridRow++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(Run run, int member, IEnsembleMembers members)
    {
        var work = run.Work;
        MemberFailure? failure = null;
        if (run.Failure is { } message)
        {
            failure = new MemberFailure(member, run.Time, message);
            Array.Fill(_final, double.NaN);
            Array.Fill(_grid, double.NaN);
            Array.Fill(_peaks, new Peak(double.NaN, double.NaN));
        }
        else
        {
            work.Y.CopyTo(_final);
            if (plan.FinalDefinitions)
                model.Definitions(plan.Until, work.Y, work.P, work.C, _final.AsSpan(work.Size));
            for (int i = 0; i < _peaks.Length; i++)
                _peaks[i] = _finders[i].Result;
        }

        members.Complete(
            member,
            new MemberResult
            {
                Final = _final,
                Peaks = _peaks,
                Grid = _grid,
                Failure = failure,
                TurnedNegative = run.TurnedNegative,
            }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadGridRow(in StepPolynomial step, double t)
    {
        int[] outputs = plan.GridOutputs;
        int first = _gridRow * outputs.Length;
        var all = _reader is null ? [] : _reader.At(step, t);
        for (int column = 0; column < outputs.Length; column++)
            _grid[first + column] = _reader is null ? step.At(t, outputs[column]) : all[outputs[column]];
    }
}
