using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>One name within a run of letters.</summary>
/// <param name="Declared">Null for a built-in name.</param>
internal readonly record struct Piece(string Letters, Declared? Declared, TextSpan Span);

/// <summary>What follows a run, which decides whether it can end in a function or in the e of e^x.</summary>
internal enum Follower
{
    Nothing,
    Bracket,
    Power,
}

/// <summary>Reads a run of letters such as <c>βSI</c> as names, and insists on exactly one reading.</summary>
internal sealed partial class RunReader(Reporter reporter, NameTable doubtful, Budget budget)
{
    // From the strictest way to read a piece to the most lenient. The first level that gives any split decides.
    private enum Leniency
    {
        Declared,
        Builtin,
        Doubtful,
    }

    /// <summary>The names of the run; none if it has a mistake.</summary>
    public ImmutableArray<Piece> Read(Token word, Follower follower, NameTable names, bool inClaim)
    {
        if (names.Find(word.Text) is { } declared)
            return [new Piece(word.Text, declared, word.Span)];
        if (IsBuiltin(word.Text, follower, inClaim))
            return [new Piece(word.Text, null, word.Span)];

        var run = new Run(word, follower, names, inClaim);
        for (var leniency = Leniency.Declared; leniency <= Leniency.Doubtful; leniency++)
        {
            // An undeclared "tau" is a forgotten parameter, and not t·a·u.
            if (leniency == Leniency.Builtin && GreekLetters.FromName(word.Text) is not null)
                continue;
            var splits = SplitsOfPrefixes(run, leniency)[word.Text.Length];
            if (splits is null)
                continue;
            if (leniency == Leniency.Doubtful)
                reporter.Fail();
            else if (splits is [var only])
                return only.ToPieces();
            else
                ReportAmbiguity(word, splits);
            return [];
        }

        ReportUnknown(run);
        return [];
    }

    private static bool IsBuiltin(string letters, Follower follower, bool inClaim) =>
        BuiltinNames.IsValue(letters, inClaim)
        || (follower == Follower.Power && letters == "e")
        || (follower == Follower.Bracket && BuiltinNames.IsFunction(letters, inClaim));

    /// <summary>For each length, up to two ways to split that many letters from <paramref name="from"/> on; null where there is none.</summary>
    private List<Split>?[] SplitsOfPrefixes(Run run, Leniency leniency, int from = 0)
    {
        int length = run.Word.Text.Length;
        int longest = Math.Max(Math.Max(run.Names.LongestSpelling, doubtful.LongestSpelling), BuiltinNames.Longest);
        var splits = new List<Split>?[length + 1];
        for (int start = from; start < length; start++)
        {
            if (start > from && splits[start] is null)
                continue;
            for (int end = start + 1; end <= Math.Min(length, start + longest); end++)
            {
                budget.Spend(1 + (end - start) / 8);
                if (
                    (end < length && run.Word.Starts[end] < 0)
                    || splits[end] is { Count: > 1 }
                    || Match(run, start, end, leniency) is not { } piece
                )
                    continue;
                splits[end] ??= [];
                splits[end]!.AddRange(
                    start == from ? [new Split(null, piece)] : splits[start]!.Select(before => new Split(before, piece))
                );
            }
        }

        return splits;
    }

    private Piece? Match(Run run, int start, int end, Leniency leniency)
    {
        string letters = run.Word.Text.Substring(start, end - start);
        var follower = end == run.Word.Text.Length ? run.Follower : Follower.Nothing;
        var declared = run.Names.Find(letters);
        bool fits = declared switch
        {
            DeclaredIndex => leniency > Leniency.Declared,
            DeclaredFunction => leniency > Leniency.Declared || follower == Follower.Bracket,
            not null => true,

            // A function competes with declared names, so that βsin(x) is never silently β·s·i·n·x.
            _ when follower == Follower.Bracket && BuiltinNames.IsFunction(letters, run.InClaim) => true,
            _ => (leniency > Leniency.Declared && IsBuiltin(letters, follower, run.InClaim))
                || (leniency == Leniency.Doubtful && doubtful.Find(letters) is not null),
        };
        return fits ? new Piece(letters, declared, run.Word.SpanOf(start, end)) : null;
    }

    private void ReportAmbiguity(Token word, List<Split> splits)
    {
        var readings = splits
            .Take(2)
            .Select(split =>
                string.Join("·", split.ToPieces().Select(piece => piece.Declared?.Name.Text ?? piece.Letters))
            );
        reporter.Report(
            Catalog.AmbiguousRun,
            word.Span,
            $"'{word.Spelling}' can be read as {string.Join(" or as ", readings)}. Put a space or * between the names."
        );
    }

    private sealed record Run(Token Word, Follower Follower, NameTable Names, bool InClaim);

    private sealed record Split(Split? Before, Piece Last)
    {
        public ImmutableArray<Piece> ToPieces() => Before is null ? [Last] : Before.ToPieces().Add(Last);
    }
}
