using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Semantics;

public class SymbolTests
{
    private const string Sound = """
        groups
          a in {child, adult} "age"
        equations
          dI[a]/dt = λ − g(I[a]) "infectious"
          dI[child]/dt = 0
          λ = β  # constant
          g(x) = γx
        parameters
          β = 1/4 "contact rate", γ = 0
        claims
          let w = 2β

        """;

    [Theory]
    [InlineData("")]
    [InlineData("initial I = (1")]
    [InlineData("initial I = unknown")]
    public void The_symbols_are_the_same_with_a_mistake_elsewhere(string mistake)
    {
        var semantics = Marked.Bind(Sound + mistake);

        Assert.Equal(mistake == "", semantics.Model is not null);
        Assert.Equal(mistake == "", semantics.Diagnostics.IsEmpty);
        Assert.Equal(
            "Group {child, adult}|Index a|Member child|Member adult|State I|Definition λ|Function g|Argument x"
                + "|Parameter β|Parameter γ|Let w",
            string.Join("|", semantics.Symbols.All.Select(symbol => $"{symbol.Kind} {symbol}").OrderBy(IsNoGroup))
        );

        var rate = semantics.Symbol("β");
        Assert.Equal(new TextSpan(Sound.IndexOf("β = 1/4", StringComparison.Ordinal), 1), rate.Span);
        Assert.Equal(("contact rate", 0.25), (rate.Description, rate.Value));
        Assert.Equal(0, semantics.Symbol("γ").Value);
        Assert.Equal("λ = β", Assert.Single(semantics.Symbol("λ").Statements));
        Assert.Same(semantics.Symbol("x"), Assert.Single(semantics.Symbol("g").Children));

        var array = semantics.Symbol("I");
        var group = Assert.Single(array.Dimensions);
        Assert.Equal("dI[a]/dt = λ − g(I[a])|dI[child]/dt = 0", string.Join("|", array.Statements));
        Assert.Equal(("infectious", "age"), (array.Description, group.Description));
        Assert.Equal("a child adult", string.Join(" ", group.Children));
    }

    [Theory]
    [InlineData("1/0")]
    [InlineData("unknown")]
    [InlineData("1 +")]
    public void A_value_with_a_mistake_is_not_known(string value) =>
        Assert.Null(Marked.Bind($"equations I' = −γI\nparameters γ = {value}").Symbol("γ").Value);

    [Fact]
    public void Groups_that_list_a_member_share_its_symbol()
    {
        var semantics = Marked.Bind("groups\na in {young, old}\nb in {old}\nequations I[a]' = 0, I[b]' = I[old]");

        Assert.Equal(3, semantics.Symbols.OccurrencesOf(semantics.Symbol("old")).Count());
    }

    [Theory]
    [InlineData("equations f(β) = ‸β", "Argument", "f(")]
    [InlineData("equations f(β) = β\ny = ‸β", "Parameter", "parameters ")]
    [InlineData("claims let β = 2‸β", "Parameter", "parameters ")]
    [InlineData("claims let β = 2\nlet β = ‸β +", "Let", "claims let ")]
    [InlineData("claims let β = 2\nlet β = 3\n‸β > 0", "Let", "\nlet ")]
    [InlineData("claims let β = 2\nequations y = ‸β", "Parameter", "parameters ")]
    public void A_name_means_the_innermost_declaration(string marked, string kind, string beforeDeclaration)
    {
        string text = "equations I' = 0\nparameters β = 1\n" + marked;
        var symbols = Marked.Bind(text).Symbols;

        var symbol = symbols.SymbolAt(Marked.Cursor(text))!;

        Assert.Equal(kind, symbol.Kind.ToString());
        Assert.EndsWith(beforeDeclaration, text[..symbol.Span.Start], StringComparison.Ordinal);
        Assert.Same(symbol, Assert.Single(symbols.InScopeAt(Marked.Cursor(text)), each => each.Name.Text == "β"));
    }

    [Theory]
    [InlineData("equations y = ‸", "a I λ g β γ y")]
    [InlineData("equations h(u, v) = u + ‸", "a I λ g β γ h u v")]
    [InlineData("equations h(u) = u\n‸", "a I λ g β γ h")]
    [InlineData("‸\nlet z = 1", "a I λ g β γ w")]
    [InlineData("let z = 1\nR0 = ‸", "a I λ g β γ w z")]
    public void The_scope_holds_what_can_be_typed_at_the_cursor(string marked, string names)
    {
        var inScope = Marked.Bind(Sound + marked).Symbols.InScopeAt(Marked.Cursor(Sound + marked));

        Assert.Equal(names, string.Join(" ", inScope));
    }

    [Fact]
    public void A_file_that_is_not_text_has_a_message_and_no_symbols()
    {
        var semantics = Marked.Bind("equations\0");

        Assert.Same(Catalog.WrongEncoding, Assert.Single(semantics.Diagnostics).Descriptor);
        Assert.Empty(semantics.Symbols.InScopeAt(0));
        Assert.Null(semantics.Symbols.SymbolAt(0));
    }

    [Fact]
    public void Later_stages_keep_the_silence_that_the_file_asks_for()
    {
        var semantics = Marked.Bind($"allow {Catalog.UnusedParameter.Code}\nequations I' = unknown");

        var bag = semantics.ContinueDiagnostics();
        bag.Report(Catalog.UnusedParameter, default, "silenced");
        bag.Report(Catalog.HiddenName, default, "shown");

        Assert.Equal([Catalog.HiddenName, Catalog.UnknownName], bag.ToImmutable().Select(each => each.Descriptor));
        Assert.Single(semantics.ContinueDiagnostics().ToImmutable());
    }

    // A group starts where its first index does.
    private static bool IsNoGroup(string symbol) => !symbol.StartsWith("Group", StringComparison.Ordinal);
}
