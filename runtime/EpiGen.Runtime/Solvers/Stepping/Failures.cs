using static System.FormattableString;

namespace EpiGen.Solvers.Stepping;

/// <summary>Says why a run cannot go on: when, in which state or term, and what to try.</summary>
internal static unsafe class Failures
{
    private const string NotFiniteAdvice =
        "Look for a division by zero, as in an empty group, or a root or logarithm of a negative number, "
        + "and guard it with if(…).";

    /// <summary>A growing state this many times the largest initial one is taken to be unbounded.</summary>
    private const double BlowUpFactor = 1e3;

    /// <summary>How far ahead a failing term is looked for, in shortest steps.</summary>
    private const double FarthestReach = 1e7;

    public static string NotFinite(Workspace work, double t)
    {
        var model = work.Model;
        if (FirstNotFinite(work.P) is { } parameter && double.IsNaN(work.P[parameter]))
        {
            string name = model.ParameterNames[parameter];
            return $"{At(t)} the parameter {name} is not a number. Check where its value comes from.";
        }

        if (FirstNotFinite(work.Y) is { } state)
        {
            string name = model.StateNames[state];
            return $"{At(t)} the state {name} is not finite. Check its initial value and the events that set it.";
        }

        string equation = $"d{model.StateNames[FirstNotFinite(work.Row(Slot.K)) ?? 0]}/dt";
        return model.NonFiniteTerm(t, work.Y, work.P, work.C) is { } term
            ? $"{At(t)} {term} is not finite, so {equation} has no value. {NotFiniteAdvice}"
            : $"{At(t)} {equation} is not finite. {NotFiniteAdvice}";
    }

    public static string StepCollapsed(Workspace work, double t, Scale scale)
    {
        int state = Fastest(work);
        string name = work.Model.StateNames[state];
        double value = work.Y[state];
        double slope = work.Row(Slot.K)[state];
        if (Math.Abs(value) > BlowUpFactor * scale.Largest && value * slope > 0)
        {
            return Invariant($"{At(t)} {name} grows without bound: it has reached {value:G4}. ")
                + $"Look for a wrong sign or a missing loss in d{name}/dt, or end the run earlier.";
        }

        if (NotFiniteAhead(work, t) is { } term)
            return $"{At(t)} {term} stops being finite. {NotFiniteAdvice}";

        return $"{At(t)} {name} changes too abruptly to follow: "
            + Invariant($"it is {value:G4} and d{name}/dt is {slope:G4}. ")
            + "Look for a denominator that reaches zero there, or loosen the tolerances.";
    }

    public static string TooManySteps(Workspace work, double t, SolverOptions options)
    {
        string fastest = work.Model.StateNames[Fastest(work)];
        string advice =
            options.Method is SolverMethod.Explicit
                ? "If the model is stiff, leave the method automatic. Otherwise end"
                : "End";
        string looser = options.AbsoluteTolerance is null
            ? "set an absolute tolerance below which states do not matter"
            : "loosen the tolerances";
        return Invariant($"{At(t)} it has taken {options.MaxSteps} steps, and {fastest} changes fastest. ")
            + $"{advice} the run earlier, {looser}, or raise MaxSteps.";
    }

    public static string Chatter(double t, string cause) =>
        $"{At(t)} '{cause}' keeps changing while time stands still. "
        + "Let the event or the rate move the state clear of the threshold.";

    public static string BadSchedule(double t, string text) =>
        $"{At(t)} '{text}' has no usable time. Its start must be a number and its period must be positive.";

    private static string At(double t) => Invariant($"The run stopped at t = {t:G7}, where");

    private static int? FirstNotFinite(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                return i;
        }

        return null;
    }

    private static int Fastest(Workspace work)
    {
        double Rate(int i) =>
            double.MaxNumber(Math.Abs(work[Slot.K][i]), Math.Abs(work[Slot.NextSlope][i]))
            / (work[Slot.Floor][i] + work.RelativeTolerance * Math.Abs(work[Slot.Y][i]));
        return Enumerable.Range(0, work.Size).MaxBy(Rate);
    }

    /// <summary>Follows the slope a little way, to find the term that made the last steps fail.</summary>
    private static string? NotFiniteAhead(Workspace work, double t)
    {
        double[] ahead = new double[work.Size];
        double[] slope = new double[work.Size];
        double shortest = StepLimits.ShortestAt(t);
        for (double reach = shortest; reach < FarthestReach * shortest; reach *= 4)
        {
            for (int i = 0; i < ahead.Length; i++)
                ahead[i] = work[Slot.Y][i] + reach * work[Slot.K][i];
            work.Model.Rhs(t + reach, ahead, work.P, work.C, slope);
            if (FirstNotFinite(slope) is { } state)
                return work.Model.NonFiniteTerm(t + reach, ahead, work.P, work.C)
                    ?? $"d{work.Model.StateNames[state]}/dt";
        }

        return null;
    }
}
