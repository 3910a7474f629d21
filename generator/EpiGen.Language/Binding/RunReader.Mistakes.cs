using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

internal sealed partial class RunReader
{
    // One missing declaration is one mistake, however often the name is used.
    private readonly HashSet<string> _reported = [];

    /// <summary>Reports a name that must be declared as a whole, such as the target of an initial value.</summary>
    public void ReportUnknown(Token word, NameTable names, string advice)
    {
        if (doubtful.Find(word.Text) is not null || !IsNews(word.Text, word.Span))
            reporter.Fail();
        else
            reporter.Report(
                Catalog.UnknownName,
                word.Span,
                $"'{word.Spelling}' is not declared. {Suggestions.For(word.Text, names, []) ?? advice}"
            );
    }

    private bool IsNews(string letters, TextSpan span) =>
        !reporter.IsFull && (_reported.Add(Name.KeyOf(letters)) || !reporter.IsInFile(span));

    private void ReportUnknown(Run run)
    {
        string letters = run.Word.Text;
        var builtins = run.Follower == Follower.Bracket ? BuiltinNames.Functions.Keys : [];
        if (run.InClaim)
            builtins = builtins
                .Concat(run.Follower == Follower.Bracket ? BuiltinNames.Queries.Keys : [])
                .Concat(BuiltinNames.Values.Keys);
        string[] known = [.. builtins.Where(name => name.Length > 2).OrderBy(name => name, StringComparer.Ordinal)];

        bool isOneWord =
            reporter.IsFull
            || AdviceOnBuiltin(letters, run.InClaim) is not null
            || (
                letters.Length > 3
                && letters.All(c => c < 128)
                && Suggestions.For(letters, run.Names, known) is not null
            );
        var (start, end) = isOneWord ? (0, letters.Length) : UnknownPart(run);
        string part = letters.Substring(start, end - start);
        var span = run.Word.SpanOf(start, end);
        if (!IsNews(part, span))
        {
            reporter.Fail();
            return;
        }

        string subject =
            part == letters ? $"'{run.Word.Spelling}'" : $"'{reporter.Quote(span)}' in '{run.Word.Spelling}'";
        string advice = AdviceOnScript(part, run.Names)
            ?? AdviceOnBuiltin(part, run.InClaim)
            ?? Suggestions.For(part, run.Names, known)
            ?? (run.InClaim ? "Declare it with 'let'." : "Give it a value under 'parameters', or an equation.");
        bool isMisused = BuiltinNames.IsFunction(part, run.InClaim);
        reporter.Report(
            isMisused ? Catalog.WrongArguments : Catalog.UnknownName,
            span,
            isMisused ? advice : $"{subject} is not declared. {advice}"
        );
    }

    // Scripts call a rate dS, dSdt or dS_dt, and here each of those is an ordinary name.
    private static string? AdviceOnScript(string letters, NameTable names) =>
        (names.Find($"d{letters}") ?? names.Find($"d{letters}dt") ?? names.Find($"d{letters}_dt"))
            is DeclaredVariable { Kind: VariableKind.Definition } rate
            ? $"'{rate.Name} = …' is a definition; for a state, write d{letters}/dt = …."
            : null;

    private static string? AdviceOnBuiltin(string letters, bool inClaim) =>
        letters switch
        {
            _ when BuiltinNames.IsFunction(letters, inClaim) =>
                $"'{letters}' is a function. Write its argument in brackets, with any power after them: {letters}(x)^2.",
            "e" => "Euler's number is written e^x or exp(1); anything else needs a value under 'parameters'.",
            "Δ" or "Delta" =>
                "Give it a value under 'parameters'. If it is the Laplacian: partial derivatives in space are not supported.",
            "pow" => "Write a power as x^y.",
            "per" or "day" or "days" or "week" or "weeks" or "month" or "months" or "year" or "years" =>
                "A unit belongs in the description, in quotation marks.",
            _ when !inClaim && (BuiltinNames.IsValue(letters, true) || BuiltinNames.IsFunction(letters, true)) =>
                "Only a claim can use this quantity.",
            _ => null,
        };

    /// <summary>The shortest part of a run that leaves declared names on both sides.</summary>
    private (int Start, int End) UnknownPart(Run run)
    {
        string letters = run.Word.Text;
        var prefixes = SplitsOfPrefixes(run, Leniency.Declared);
        int start = Array.FindLastIndex(prefixes, splits => splits is not null) is > 0 and var known ? known : 0;
        int end = start + 1;
        while (
            end < letters.Length
            && (run.Word.Starts[end] < 0 || SplitsOfPrefixes(run, Leniency.Declared, end)[letters.Length] is null)
        )
            end++;

        // The r and the y of "recovery" may be declared, but they belong to the word.
        static bool IsSmall(char c) => c is >= 'a' and <= 'z';
        bool cutsWord =
            (start > 0 && IsSmall(letters[start - 1]) && IsSmall(letters[start]))
            || (end < letters.Length && IsSmall(letters[end - 1]) && IsSmall(letters[end]));
        return cutsWord && end - start > 1 ? (0, letters.Length) : (start, end);
    }
}
