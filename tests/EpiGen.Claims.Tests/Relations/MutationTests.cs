using System.Text.Json;
using System.Text.RegularExpressions;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims.Tests;

/// <summary>A wrong "proved" is the worst fault there can be, so each true identity is spoiled in many ways.</summary>
public sealed partial class MutationTests
{
    private const int MutantsOfEach = 5;

    public static TheoryData<string> Models => [.. ReferenceModels.Papers, "Tuberculosis", "TwoStrains"];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_true_identity_with_a_changed_sign_factor_or_parameter_is_refuted(string name)
    {
        var random = new Random(1);
        Model model = Judge.Reference(name).Model;
        string[] letters = [.. model.Parameters.Select(parameter => parameter.Text).Where(text => text.Length == 1)];
        JsonElement expected = ReferenceModels.Expected(name).GetProperty("claims");

        // Each claim gives way to its mutants, so that the lets stay. From the end, so that the spans stay valid.
        string text = ReferenceModels.Text(name);
        int count = 0;
        foreach (Claim claim in model.Claims.Reverse())
        {
            List<string> mutants = IsTrueIdentity(claim, expected) ? Mutants(claim.Text, letters, random) : [];
            string replacement = string.Concat(mutants.Select(mutant => $"\"mutant\": {mutant}\n"));
            text = text.Remove(claim.Span.Start, claim.Span.Length).Insert(claim.Span.Start, replacement);
            count += mutants.Count;
        }

        var results = Judge.Audit(text).Claims;

        Assert.Equal(count, results.Length);
        Assert.NotEmpty(results);
        IEnumerable<ClaimResult> survivors = results.Where(result => result.Verdict != Verdict.Refuted);
        Assert.Empty(survivors.Select(result => $"{result.Verdict}: {result.Claim.Text}"));
    }

    private static bool IsTrueIdentity(Claim claim, JsonElement expected) =>
        claim is { IsAtFileValues: false, Statement: RelationStatement { Relation: Relation.Equal } }
        && expected.GetProperty(claim.Label).GetProperty("holds").ValueKind == JsonValueKind.True;

    /// <summary>
    /// Each changes one place on the right side. None of these identities has a term that cancels, so each change
    /// alters its value.
    /// </summary>
    private static List<string> Mutants(string statement, string[] letters, Random random)
    {
        bool CanChange(Match place) => place.Value is " + " or " − " || letters.Contains(place.Value);

        Match side = RightSide().Match(statement);
        List<Match> places = [.. SignOrLetter().Matches(side.Value).Where(CanChange)];
        List<string> mutants = [];
        if (places.Count == 0)
            return mutants;

        for (int i = 0; i < MutantsOfEach; i++)
        {
            Match place = places[random.Next(places.Count)];
            string replacement = Change(place.Value, letters, random);
            int start = side.Index + place.Index;
            mutants.Add(statement.Remove(start, place.Length).Insert(start, replacement));
        }

        return mutants;
    }

    private static string Change(string original, string[] letters, Random random)
    {
        if (original == " + ")
            return " − ";
        if (original == " − ")
            return " + ";

        string[] others = [.. letters.Except([original])];
        return random.Next(3) switch
        {
            0 => "(1)",
            1 => $"(1.000000000001{original})",
            _ => $"({others[random.Next(others.Length)]})",
        };
    }

    [GeneratedRegex(@"(?<= = ).*?(?= at | when | with |$)", RegexOptions.Singleline)]
    private static partial Regex RightSide();

    [GeneratedRegex(@" [+−] |(?<!_\w*)\p{IsGreek}(?![_₀-₉])")]
    private static partial Regex SignOrLetter();
}
