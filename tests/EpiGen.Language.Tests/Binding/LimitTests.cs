using EpiGen.Algebra;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Binding;

public class LimitTests
{
    private static readonly Dictionary<string, Func<string>> Oversized = new()
    {
        ["file"] = () => "equations\nI' = 0\n" + new string('#', Limits.FileLength),
        ["tokens"] = () => $"equations\nI' = 0{Repeat("+1", Limits.Tokens / 2)}",
        ["brackets"] = () => $"equations\nI' = {Repeat("(", 50_000)}I{Repeat(")", 50_000)}",
        ["fractions"] = () => $"equations\nI' = {Repeat("\\frac{1}{", 1_000)}I{Repeat("}", 1_000)}",
        ["powers"] = () => $"equations\nI' = {Repeat("I^", 20_000)}I",
        ["negations"] = () => $"equations\nI' = if({Repeat("not ", 20_000)}I > 0, 1, 0)",
        ["derivatives"] = () => $"equations\nI' = {Repeat("d/dt(", 5_000)}I{Repeat(")", 5_000)}",
        ["run"] = () => $"equations\nI' = {Repeat("I", 50_000)}",
        ["digits"] = () => $"equations\nI' = {Repeat("9", 50_000)}",
        ["power of ten"] = () => "equations\nI' = 1e99999999999",
        ["exponent"] = () => "equations\nI' = 9^9^9^9",
        ["folded exponent"] = () => "equations\nI' = ((I + 1)^5000)^5000",
        ["group"] = () => "groups\nj in 1..2000000000\nequations\nI[j]' = 0",
        ["states"] = () => "groups\nj, k in 1..200\nequations\nI[j, k]' = 0",
        ["parameters"] = () => "groups\nj, k, l in 1..1000\nequations\nI' = 0\nparameters\np[j, k, l] = 1",
        ["sums"] = () => "groups\nj, k, l in 1..1000\nequations\nI' = sum(j, k, l, jkl)",
        ["claims"] = () => "groups\nj, k in 1..1000\nequations\nI' = 0\nclaims\n\"c\": j = k",
        ["functions"] = () =>
            "equations\nI' = f60(I)\nf0(x) = sin(x)\n" + Lines(60, i => $"f{i}(x) = f{i - 1}(f{i - 1}(x))"),
        ["lets"] = () => "equations\nI' = 0\nclaims\nlet a = 1\n" + Lines(3_000, _ => "let a = sin(a)"),
        ["constants"] = () =>
            "equations\nI' = 0\nparameters\na0 = 1.1, b0 = 0.9\n"
            + Lines(60, i => $"a{i} = a{i - 1}b{i - 1}, b{i} = b{i - 1}a{i - 1}"),
    };

    public static TheoryData<string> Kinds => [.. Oversized.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Past_a_limit_there_is_one_located_refusal(string kind)
    {
        var error = Assert.Single(Front.Run(Oversized[kind]()).Diagnostics, d => d.Severity == Severity.Error);

        Assert.Equal("EPI0501", error.Code);
        Assert.True(error.Span.Start > 0);
    }

    [Fact]
    public void Reporting_stops_after_a_hundred_errors()
    {
        var diagnostics = Front.Run("equations\n" + Lines(1_000, i => $"x{i} = (")).Diagnostics;

        Assert.Equal([.. Enumerable.Repeat("EPI0120", 100), "EPI0502"], diagnostics.Select(d => d.Code));
    }

    [Fact]
    public void Work_grows_linearly_with_the_number_of_states()
    {
        static long Work(int states) =>
            Front
                .Bind(
                    $"equations\nI0' = −kI0/N\n{Lines(states, i => $"I{i}' = kI{i - 1} − kI{i}")}\nN = "
                        + $"{string.Join(" + ", Enumerable.Range(0, states).Select(i => $"I{i}"))}\nparameters\nk = 2"
                )
                .Pool.Budget.Spent;

        Assert.InRange(Work(2_000), 0, 13 * Work(200));
    }

    [Fact]
    public void Definitions_that_build_on_each_other_stay_small()
    {
        var model = Front.Bind("equations\nI' = a5000\na0 = I\n" + Lines(5_000, i => $"a{i} = a{i - 1}(1 + a{i - 1})"));

        Assert.InRange(
            LargeStack.Run(() => model.System.Inline(model.Definitions[200].Value).Nodes().Count),
            200,
            1_000
        );
    }

    [Fact]
    public void Cancellation_stops_the_front_end() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            FrontEnd.Bind(new SourceText("equations\nI' = 0"), null, new CancellationToken(canceled: true))
        );

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) =>
        string.Join("\n", Enumerable.Range(1, count).Select(line));
}
