using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Names;

/// <summary>Reads a run of letters such as <c>βSI</c> as names, and insists on exactly one reading.</summary>
internal sealed class RunReader(Reporter reporter, NameTable doubtful, Budget budget)
{
    private const int ShortestSuggestedBuiltin = 3;
    private const int ShortestMisspelledWord = 4;

    private readonly RunSplitter _splitter = new(doubtful, budget);

    // One missing declaration is one mistake, however often the name is used.
    private readonly HashSet<string> _reported = [];

    /// <summary>The names of the run; none if it has a mistake.</summary>
    public ImmutableArray<Piece> Read(Run run)
    {
        var readings = _splitter.Read(run);
        if (readings is null)
            ReportUnknown(run);
        else if (readings.IsDoubtful)
            reporter.Fail();
        else if (readings.Second is { } second)
            ReportAmbiguity(run.Word, readings.First, second);
        else
            return readings.First;
        return [];
    }

    /// <summary>Reports a name that must be declared as a whole, such as the target of an initial value.</summary>
    public void ReportUnknown(Token word, NameTable names, string advice)
    {
        if (doubtful.Find(word.Text) is not null || !NoteUnknown(word.Text, word.Span))
        {
            reporter.Fail();
            return;
        }

        string? suggestion = Suggestions.For(word.Text, names, []);
        reporter.Report(Catalog.UnknownName, word.Span, $"'{word.Spelling}' is not declared. {suggestion ?? advice}");
    }

    private void ReportAmbiguity(Token word, ImmutableArray<Piece> first, ImmutableArray<Piece> second) =>
        reporter.Report(
            Catalog.AmbiguousRun,
            word.Span,
            $"'{word.Spelling}' can be read as {AsProduct(first)} or as {AsProduct(second)}. "
                + "Put a space or * between the names."
        );

    private static string AsProduct(ImmutableArray<Piece> pieces) =>
        string.Join("·", pieces.Select(piece => piece.Declared?.Name.Text ?? piece.Letters));

    /// <summary>Remembers an unknown name, and tells whether it needs a message.</summary>
    private bool NoteUnknown(string letters, TextSpan span)
    {
        if (reporter.IsFull)
            return false;
        bool isFirst = _reported.Add(Name.KeyOf(letters));
        return isFirst || !reporter.IsInFile(span);
    }

    private void ReportUnknown(Run run)
    {
        string letters = run.Word.Text;
        string[] builtins = BuiltinsThatFit(run);
        bool isOneWord = reporter.IsFull || IsOneWord(run, builtins);
        var (start, end) = isOneWord ? (0, letters.Length) : _splitter.UnknownPart(run);
        string part = letters.Substring(start, end - start);
        var span = run.Word.SpanOf(start, end);
        if (!NoteUnknown(part, span))
        {
            reporter.Fail();
            return;
        }

        string advice = AdviceOnScript(part, run.Names)
            ?? AdviceOnBuiltin(part, run.InClaim)
            ?? Suggestions.For(part, run.Names, builtins)
            ?? (run.InClaim ? "Declare it with 'let'." : "Give it a value under 'parameters', or an equation.");
        if (BuiltinNames.IsFunction(part, run.InClaim))
        {
            reporter.Report(Catalog.WrongArguments, span, advice);
            return;
        }

        string whole = $"'{run.Word.Spelling}'";
        string subject = part == letters ? whole : $"'{reporter.Quote(span)}' in {whole}";
        reporter.Report(Catalog.UnknownName, span, $"{subject} is not declared. {advice}");
    }

    private static string[] BuiltinsThatFit(Run run)
    {
        List<string> names = [];
        if (run.Follower == Follower.Bracket)
            names.AddRange(BuiltinNames.Functions.Keys);
        if (run.InClaim && run.Follower == Follower.Bracket)
            names.AddRange(BuiltinNames.Queries.Keys);
        if (run.InClaim)
            names.AddRange(BuiltinNames.Values.Keys);
        names.RemoveAll(name => name.Length < ShortestSuggestedBuiltin);
        names.Sort(StringComparer.Ordinal);
        return [.. names];
    }

    /// <summary>Whether the run looks like one misused or misspelled word, and not like a product.</summary>
    private static bool IsOneWord(Run run, string[] builtins)
    {
        string letters = run.Word.Text;
        if (AdviceOnBuiltin(letters, run.InClaim) is not null)
            return true;
        return letters.Length >= ShortestMisspelledWord
            && letters.All(Characters.IsAscii)
            && Suggestions.For(letters, run.Names, builtins) is not null;
    }

    // Scripts call a rate dS, dSdt or dS_dt, and here each of those is an ordinary name.
    private static string? AdviceOnScript(string letters, NameTable names)
    {
        var rate = names.Find($"d{letters}") ?? names.Find($"d{letters}dt") ?? names.Find($"d{letters}_dt");
        if (rate is not DeclaredVariable { Kind: VariableKind.Definition })
            return null;
        return $"'{rate.Name} = …' is a definition; for a state, write d{letters}/dt = ….";
    }

    private static string? AdviceOnBuiltin(string letters, bool inClaim)
    {
        if (BuiltinNames.IsFunction(letters, inClaim))
        {
            return $"'{letters}' is a function. "
                + $"Write its argument in brackets, with any power after them: {letters}(x)^2.";
        }

        if (AdviceOnWord(letters) is { } advice)
            return advice;
        bool isQuantity = BuiltinNames.IsValue(letters, true) || BuiltinNames.IsFunction(letters, true);
        return isQuantity && !inClaim ? "Only a claim can use this quantity." : null;
    }

    private static string? AdviceOnWord(string letters) =>
        letters switch
        {
            "e" => "Euler's number is written e^x or exp(1); anything else needs a value under 'parameters'.",
            "Δ" or "Delta" => "Give it a value under 'parameters'. "
                + "If it is the Laplacian: partial derivatives in space are not supported.",
            "pow" => "Write a power as x^y.",
            "per" or "day" or "days" or "week" or "weeks" or "month" or "months" or "year" or "years" =>
                "A unit belongs in the description, in quotation marks.",
            _ => null,
        };
}
