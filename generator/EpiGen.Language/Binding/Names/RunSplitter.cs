using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Language.Binding.Names;

/// <summary>What follows a run, which decides whether it can end in a function or in the e of e^x.</summary>
internal enum Follower
{
    Nothing,
    Bracket,
    Power,
}

/// <summary>A run of letters such as <c>βSI</c>, with all that decides how it is read.</summary>
internal readonly record struct Run(Token Word, Follower Follower, NameTable Names, bool InClaim);

/// <summary>One name within a run of letters.</summary>
/// <param name="Declared">Null for a built-in name, and for a doubtful one.</param>
internal readonly record struct Piece(string Letters, Declared? Declared, TextSpan Span);

/// <summary>The ways to read a run as names: one, or two to show that it is ambiguous.</summary>
/// <param name="IsDoubtful">Whether they need a word that an unreadable statement may have meant to declare.</param>
internal sealed record Readings(ImmutableArray<Piece> First, ImmutableArray<Piece>? Second, bool IsDoubtful);

/// <summary>Finds the ways to split a run of letters into names. It reports nothing.</summary>
internal sealed class RunSplitter(NameTable doubtful, Budget budget)
{
    private const int LettersPerOperation = 8;

    // From the strictest way to read a piece to the most lenient. The first level that gives any split decides.
    private enum Leniency
    {
        Declared,
        Builtin,
        Doubtful,
    }

    /// <summary>Null if there is no way to read the run.</summary>
    public Readings? Read(Run run)
    {
        var word = run.Word;
        var declared = run.Names.Find(word.Text);
        if (declared is not null || IsBuiltin(word.Text, run.Follower, run.InClaim))
            return new Readings([new Piece(word.Text, declared, word.Span)], null, IsDoubtful: false);

        for (var leniency = Leniency.Declared; leniency <= Leniency.Doubtful; leniency++)
        {
            // An undeclared "tau" is a forgotten parameter, and not t·a·u.
            if (leniency == Leniency.Builtin && GreekLetters.FromName(word.Text) is not null)
                continue;
            if (SplitsOfPrefixes(run, leniency)[word.Text.Length] is { } splits)
                return ReadingsOf(splits, leniency);
        }

        return null;
    }

    /// <summary>The shortest part of an unreadable run that leaves declared names on both sides.</summary>
    public (int Start, int End) UnknownPart(Run run)
    {
        string letters = run.Word.Text;
        var prefixes = SplitsOfPrefixes(run, Leniency.Declared);
        int start = Math.Max(0, Array.FindLastIndex(prefixes, splits => splits is not null));
        int end = start + 1;
        while (end < letters.Length && SplitsOfSuffix(run, end) is null)
            end++;

        // The r and the y of "recovery" may be declared, but they belong to the word.
        bool cutsWord = IsBetweenSmallLetters(letters, start) || IsBetweenSmallLetters(letters, end);
        return cutsWord && end - start > 1 ? (0, letters.Length) : (start, end);
    }

    /// <summary>The names of a run that are beyond doubt, also where the run as a whole has a mistake.</summary>
    public ImmutableArray<Piece> CertainPieces(Run run)
    {
        if (Read(run) is { } readings)
            return SharedPieces(readings);

        // Small letters alone are more likely one misspelled word than a product.
        string letters = run.Word.Text;
        if (letters.All(Characters.IsAsciiLower))
            return [];

        var (start, end) = UnknownPart(run);
        var before = SplitsOfPrefixes(run, Leniency.Declared)[start];
        var after = end < letters.Length ? SplitsOfSuffix(run, end) : null;
        return [.. SharedPieces(before), .. SharedPieces(after)];
    }

    private static Readings ReadingsOf(List<Split> splits, Leniency leniency) =>
        new(splits[0].ToPieces(), splits.Count > 1 ? splits[1].ToPieces() : null, leniency == Leniency.Doubtful);

    private static ImmutableArray<Piece> SharedPieces(List<Split>? splits) =>
        splits is null ? [] : SharedPieces(ReadingsOf(splits, Leniency.Declared));

    private static ImmutableArray<Piece> SharedPieces(Readings readings) =>
        readings.Second is { } second ? [.. readings.First.Intersect(second)] : readings.First;

    private static bool IsBetweenSmallLetters(string letters, int position) =>
        position > 0
        && position < letters.Length
        && Characters.IsAsciiLower(letters[position - 1])
        && Characters.IsAsciiLower(letters[position]);

    private static bool IsBuiltin(string letters, Follower follower, bool inClaim) =>
        BuiltinNames.IsValue(letters, inClaim)
        || (follower == Follower.Power && letters == "e")
        || (follower == Follower.Bracket && BuiltinNames.IsFunction(letters, inClaim));

    private List<Split>? SplitsOfSuffix(Run run, int from) =>
        run.Word.CanPartAt(from) ? SplitsOfPrefixes(run, Leniency.Declared, from)[run.Word.Text.Length] : null;

    /// <summary>
    /// For each position, the ways to split the letters from <paramref name="from"/> up to it; null where there is
    /// none. Two ways are enough to show an ambiguity, so the search for more stops there.
    /// </summary>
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
                budget.Spend(1 + (end - start) / LettersPerOperation);
                if (!run.Word.CanPartAt(end) || splits[end] is { Count: > 1 })
                    continue;
                if (Match(run, start, end, leniency) is not { } piece)
                    continue;
                splits[end] ??= [];
                Extend(splits[start], piece, into: splits[end]!);
            }
        }

        return splits;
    }

    private static void Extend(List<Split>? prefixes, Piece piece, List<Split> into)
    {
        if (prefixes is null)
        {
            into.Add(new Split(null, piece));
            return;
        }

        foreach (var prefix in prefixes)
            into.Add(new Split(prefix, piece));
    }

    private Piece? Match(Run run, int start, int end, Leniency leniency)
    {
        string letters = run.Word.Text.Substring(start, end - start);
        var follower = end == run.Word.Text.Length ? run.Follower : Follower.Nothing;
        var declared = run.Names.Find(letters);
        bool fits = declared is null
            ? FitsUndeclared(letters, follower, run.InClaim, leniency)
            : FitsDeclared(declared, follower, leniency);
        return fits ? new Piece(letters, declared, run.Word.SpanOf(start, end)) : null;
    }

    private static bool FitsDeclared(Declared declared, Follower follower, Leniency leniency)
    {
        if (leniency > Leniency.Declared)
            return true;
        if (declared is DeclaredFunction)
            return follower == Follower.Bracket;
        return declared is not DeclaredIndex;
    }

    private bool FitsUndeclared(string letters, Follower follower, bool inClaim, Leniency leniency)
    {
        // A function competes with declared names, so that βsin(x) is never silently β·s·i·n·x.
        if (follower == Follower.Bracket && BuiltinNames.IsFunction(letters, inClaim))
            return true;
        if (leniency > Leniency.Declared && IsBuiltin(letters, follower, inClaim))
            return true;
        return leniency == Leniency.Doubtful && doubtful.Find(letters) is not null;
    }

    private sealed record Split(Split? Before, Piece Last)
    {
        public ImmutableArray<Piece> ToPieces() => Before is null ? [Last] : Before.ToPieces().Add(Last);
    }
}
