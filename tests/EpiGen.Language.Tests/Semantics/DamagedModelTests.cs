using System.Text.RegularExpressions;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Language.Tests.Semantics;

/// <summary>Properties of the symbol map on the reference models, whole and with one statement damaged.</summary>
public class DamagedModelTests
{
    private const int Seeds = 40;

    private static readonly string[] Junk = [" ( ", " ) ", " [ ", " } ", " * / ", " ? ", " = ", " ж ", @" \nonsense "];

    public static TheoryData<string> Models => [.. ReferenceModels.All, "Ages"];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_map_agrees_with_the_binder(string name)
    {
        var semantics = Marked.Bind(TextOf(name));
        var model = semantics.Model!;
        var bodies = model.States.Select(model.Written.BodyOf).Concat(model.Definitions.Select(model.Written.BodyOf));
        var relations = model.Claims.Select(claim => claim.Statement).OfType<RelationStatement>();
        var sides = relations.SelectMany(relation => new[] { relation.Left, relation.Right });
        List<BoundExpression> nodes = [.. bodies.Concat(sides).SelectMany(each => each.DescendantsAndSelf())];

        Assert.NotEmpty(nodes.OfType<BoundVariable>());
        foreach (var use in nodes.OfType<BoundVariable>())
            Assert.Equal(use.Variable.Span, semantics.Symbols.SymbolAt(use.Span.Start)?.Span);
        foreach (var use in nodes.OfType<BoundLet>())
            Assert.Equal(use.Let.Span.Start, semantics.Symbols.SymbolAt(use.Span.Start)?.Span.Start);
        AssertSpellings(semantics);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Junk_in_a_value_leaves_every_occurrence_as_it_was(string name)
    {
        string text = TextOf(name);
        var before = Marked.Bind(text).Symbols.Occurrences;
        var values = Regex.Matches(text, " = ");
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var equals = values[random.Next(values.Count)];
            var edit = new Edit(new TextSpan(equals.Index + equals.Length, 0), Junk[random.Next(Junk.Length)]);

            var after = Marked.Bind(edit.Apply(text));

            Assert.Equal(before.Select(edit.Move), after.Symbols.Occurrences.Select(Place.Of));
            AssertSpellings(after);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_line_that_is_cut_short_leaves_the_other_lines_as_they_were(string name)
    {
        string text = TextOf(name);
        var before = Marked.Bind(text).Symbols.Occurrences;
        var lines = Regex.Matches(text, "(?m)^  .*=.*$");
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var match = lines[random.Next(lines.Count)];
            var line = new TextSpan(match.Index, match.Length);
            var edit = new Edit(TextSpan.FromBounds(random.Next(line.Start, line.End), line.End), "");

            var after = Marked.Bind(edit.Apply(text));

            // The line may have declared a name, and then the runs that hold it can no longer be read in full.
            var touched = before.Where(each => line.Touches(each.Span.Start) || line.Touches(each.Symbol.Span.Start));
            HashSet<TextSpan> touchedRuns = [.. touched.Select(each => each.Run)];
            var untouched = before.Where(each => !touchedRuns.Contains(each.Run));
            Assert.Empty(untouched.Select(edit.Move).Except(after.Symbols.Occurrences.Select(Place.Of)));
            AssertSpellings(after);
        }
    }

    private static string TextOf(string name) =>
        name == "Ages" ? File.ReadAllText(Repository.PathOf("tests/Fixtures/Ages.epi")) : ReferenceModels.Text(name);

    private static void AssertSpellings(SemanticModel semantics)
    {
        foreach (var occurrence in semantics.Symbols.Occurrences)
        {
            var word = Assert.Single(Lexer.Lex(semantics.Source.Text, occurrence.Span, CancellationToken.None));
            Assert.Equal(WithoutVariants(occurrence.Symbol.Name), WithoutVariants(word.ToName()));
        }
    }

    private static string WithoutVariants(Name name) => string.Concat(name.Key.Select(GreekLetters.WithoutVariant));

    /// <summary>An occurrence in a form that can be compared between two texts.</summary>
    private sealed record Place(string Name, SymbolKind Kind, bool Declares, TextSpan Span, int Declaration)
    {
        public static Place Of(Occurrence each) =>
            new(
                each.Symbol.Name.Text,
                each.Symbol.Kind,
                each.Role == OccurrenceRole.Declaration,
                each.Span,
                each.Symbol.Span.Start
            );
    }

    private sealed record Edit(TextSpan Removed, string Inserted)
    {
        public string Apply(string text) => text.Remove(Removed.Start, Removed.Length).Insert(Removed.Start, Inserted);

        public Place Move(Occurrence occurrence) =>
            Place.Of(occurrence) with
            {
                Span = occurrence.Span with { Start = Shift(occurrence.Span.Start) },
                Declaration = Shift(occurrence.Symbol.Span.Start),
            };

        private int Shift(int position) =>
            position < Removed.End ? position : position + Inserted.Length - Removed.Length;
    }
}
