using System.Text.RegularExpressions;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims.Tests;

/// <summary>A wrong "proved" is the worst fault there can be, so each true identity is spoiled in many small ways.</summary>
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
        string text = ReferenceModels.Text(name);
        string[] letters =
        [
            .. model.Parameters.Select(parameter => parameter.Text).Where(letter => letter.Length == 1),
        ];
        var expected = ReferenceModels.Expected(name).GetProperty("claims");
        int count = 0;
        foreach (Claim claim in model.Claims.Reverse())
        {
            bool isTrueIdentity =
                claim is { IsAtFileValues: false, Statement: RelationStatement { Relation: Relation.Equal } }
                && expected.GetProperty(claim.Label).GetProperty("holds").GetRawText() == "true";
            string[] mutants = isTrueIdentity
                ?
                [
                    .. Enumerable
                        .Range(0, MutantsOfEach)
                        .Select(_ => Mutate(claim.Text, letters, random))
                        .Where(each => each != claim.Text),
                ]
                : [];
            text = text.Remove(claim.Span.Start, claim.Span.Length)
                .Insert(claim.Span.Start, string.Concat(mutants.Select(mutant => $"\"mutant\": {mutant}\n")));
            count += mutants.Length;
        }

        var results = Judge.Audit(text).Claims;
        Assert.Equal(count, results.Length);
        Assert.NotEmpty(results);
        Assert.Empty(
            results
                .Where(result => result.Verdict != Verdict.Refuted)
                .Select(result => $"{result.Verdict}: {result.Claim.Text}")
        );
    }

    /// <summary>Changes one place on the right side. None of these identities has a term that cancels, so each change alters its value.</summary>
    private static string Mutate(string statement, string[] letters, Random random)
    {
        Match side = RightSide().Match(statement);
        Match[] places =
        [
            .. Place()
                .Matches(side.Value)
                .Where(place => place.Value is " + " or " − " || letters.Contains(place.Value)),
        ];
        if (places.Length == 0)
            return statement;
        Match at = places[random.Next(places.Length)];
        string[] others = [.. letters.Except([at.Value])];
        string change = at.Value switch
        {
            " + " => " − ",
            " − " => " + ",
            _ => random.Next(3) switch
            {
                0 => "(1)",
                1 => $"(1.000000000001{at.Value})",
                _ => $"({others[random.Next(others.Length)]})",
            },
        };
        return statement.Remove(side.Index + at.Index, at.Length).Insert(side.Index + at.Index, change);
    }

    [GeneratedRegex(@"(?<= = ).*?(?= at | when | with |$)", RegexOptions.Singleline)]
    private static partial Regex RightSide();

    [GeneratedRegex(@" [+−] |(?<!_\w*)\p{IsGreek}(?![_₀-₉])")]
    private static partial Regex Place();
}
