namespace EpiGen.Claims;

internal enum Verdict
{
    Proved,
    Agrees,
    Refuted,
    Undecided,
}

/// <summary>The convention under which a claim holds, where that is not the one of the derivation.</summary>
internal enum Sense
{
    /// <summary>The paper's R0 is a positive power of the spectral radius.</summary>
    Square,

    /// <summary>The paper's R0 is another number that crosses 1 together with it.</summary>
    Threshold,

    /// <summary>The paper's F and V have rows for more infected states.</summary>
    Rows,
}

/// <summary>
/// A verdict with its grounds. A proof, and a refutation by more than numerical evidence, can be made only from a
/// <see cref="Ruling"/> of the checker.
/// </summary>
internal sealed record Finding
{
    private Finding(Verdict verdict, Evidence? evidence, Prose reason)
    {
        Verdict = verdict;
        Evidence = evidence;
        Reason = reason;
    }

    public Verdict Verdict { get; private init; }

    /// <summary>Null where it is undecided.</summary>
    public Evidence? Evidence { get; }

    /// <summary>A few sentences: the gist of the proof, the counterexample, or what was tried and why it stopped.</summary>
    public Prose Reason { get; init; }

    /// <summary>Further paragraphs for the report: the steps of a proof, or the details of a counterexample.</summary>
    public ImmutableArray<Prose> Steps { get; init; } = [];

    /// <summary>The conditions that the verdict used, beyond the claim's own and the declared ranges.</summary>
    public ImmutableArray<Prose> Assumes { get; init; } = [];

    public Sense? Sense { get; private init; }

    public Counterexample? Counterexample { get; init; }

    /// <summary>For a refuted claim, the right formula or value to print beside the claimed one.</summary>
    public Prose? Derived { get; init; }

    /// <summary>For refuted matrices, the places in which they differ, counted from 0.</summary>
    public ImmutableArray<(int Row, int Column)> DifferingEntries { get; init; } = [];

    public bool Holds => Verdict is Verdict.Proved or Verdict.Agrees;

    public bool IsRefuted => Verdict == Verdict.Refuted;

    /// <summary>For a claim that is too hard for <see cref="Effort.Quick"/>.</summary>
    public static Finding LeftForLater =>
        Undecided($"It takes a longer proof or search, which the build's report step and 'epigen check' make.");

    /// <summary>For a claim whose condition nothing meets.</summary>
    public static Finding Vacuous => Undecided($"No admissible values meet the condition, so the claim says nothing.");

    public static Finding Of(Ruling ruling, Argument argument)
    {
        Region region = ruling.Question.Region;
        Verdict ifHolds = region.Point is null ? Verdict.Proved : Verdict.Agrees;
        return new Finding(ruling.Holds ? ifHolds : Verdict.Refuted, ruling.Evidence, argument.Gist)
        {
            Steps = argument.Steps,
            Assumes = Assumptions.Of(region),
            Counterexample = ruling.Holds ? null : Counterexample.Of(ruling),
        };
    }

    /// <summary>That a claim about one set of values seems to hold, by floating point or a simulation.</summary>
    public static Finding NumericallyTrue(Prose reason) => new(Verdict.Agrees, Checker.Evidence.Numerical, reason);

    public static Finding NumericallyFalse(Prose reason, Counterexample example) =>
        new(Verdict.Refuted, Checker.Evidence.Numerical, reason) { Counterexample = example };

    public static Finding Undecided(Prose reason) => new(Verdict.Undecided, null, reason);

    /// <summary>For a finding that holds of the claim as another convention reads it.</summary>
    public Finding InSense(Sense sense, Prose explanation) =>
        Holds
            ? this with
            {
                Verdict = Verdict.Agrees,
                Sense = Sense ?? sense,
                Reason = $"{explanation} {Reason}",
            }
            : throw new InvalidOperationException("Only what holds can hold in a sense.");

    public Finding Adding(Prose? sentence) => sentence is null ? this : this with { Reason = $"{Reason} {sentence}" };
}
