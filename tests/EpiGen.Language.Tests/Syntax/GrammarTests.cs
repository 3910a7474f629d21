using System.Text.Json;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Syntax;
using TextMateSharp.Grammars;
using TextMateSharp.Registry;
using Repository = EpiGen.Tests.Repository;

namespace EpiGen.Language.Tests.Syntax;

/// <summary>Runs the editors' grammar on a port of VS Code's engine.</summary>
public class GrammarTests
{
    private static readonly IGrammar Grammar = Load();

    [Theory]
    [InlineData("Parameters", "Parameters", "keyword.control.section")]
    [InlineData("model Seir \"title\"", "Seir ", "entity.name.type")]
    [InlineData("  infected = E + I", "infected", "variable.other")]
    [InlineData("  dI₁[a]/dt = −βI", "I₁", "entity.name.type.state")]
    [InlineData("  S' = β₁cos(t) + 1.5e-3", "S", "entity.name.type.state")]
    [InlineData("  x = mu1h + 1.5e-3", "1.5e-3", "constant.numeric")]
    [InlineData("  x = βcos(2πt)", "cos", "support.function")]
    [InlineData("  j in 1..20", "20", "constant.numeric")]
    [InlineData("  x = 1 \"a # b\" # c", "# c", "comment.line.number-sign")]
    [InlineData("  \\frac{dS}{dt} = 0", "\\frac", "constant.character.latex")]
    [InlineData("  \"Thm\": dfe is unstable when R₀ > 1", "R₀", "support.constant.quantity")]
    public void A_piece_of_a_line_gets_its_scope(string line, string piece, string scope) =>
        Assert.Equal(scope + ".epi", ScopeOf(line, piece));

    [Fact]
    public void Every_word_of_the_language_is_coloured()
    {
        var words = Keywords
            .Separators.Concat(BuiltinNames.Functions.Keys)
            .Concat(BuiltinNames.Queries.Keys)
            .Concat(BuiltinNames.Values.Keys)
            .Concat(Keywords.Properties.SelectMany(phrase => phrase.Split(' ')));

        Assert.All(words, word => Assert.Matches("^(keyword|support)", ScopeOf($"x = {word}(y)", word)));
    }

    private static string ScopeOf(string line, string piece) =>
        Grammar
            .TokenizeLine(line)
            .Tokens.FirstOrDefault(token => line[token.StartIndex..Math.Min(line.Length, token.EndIndex)] == piece)
            ?.Scopes[^1]
        ?? "none";

    private static IGrammar Load()
    {
        var manifest = JsonElement.Parse(File.ReadAllText(Repository.PathOf("editors/epi/package.json")));
        string path = manifest.GetProperty("contributes").GetProperty("grammars")[0].GetProperty("path").GetString()!;
        return new Registry(new RegistryOptions(ThemeName.Dark)).LoadGrammarFromPathSync(
            Repository.PathOf($"editors/epi/{path}"),
            0,
            null
        );
    }
}
