namespace EpiGen.Benchmarks.Harness;

/// <summary>A Markdown table of targets, written a row at a time so that a long section shows its progress.</summary>
internal sealed class ResultTable
{
    private readonly TextWriter _writer;

    public ResultTable(TextWriter writer)
    {
        _writer = writer;
        writer.WriteLine("| Case | Target | Measured | Result |\n|---|---|---|---|");
    }

    public void AtLeast(string name, double target, double measured, string unit, string detail = "") =>
        Add(name, $"≥ {target}{unit}", $"{Round(measured)}{unit}{detail}", measured >= target);

    public void AtMost(string name, double target, double measured, string unit, string detail = "") =>
        Add(name, $"≤ {target}{unit}", $"{Round(measured)}{unit}{detail}", measured <= target);

    public void Add(string name, string target, string measured, bool? isMet)
    {
        string result = isMet switch
        {
            true => "met",
            false => "**missed**",
            null => "skipped",
        };
        _writer.WriteLine($"| {name} | {target} | {measured} | {result} |");
    }

    public void Note(string markdown) => _writer.WriteLine(markdown);

    /// <summary>Three significant digits, without an exponent.</summary>
    public static string Round(double value) => value >= 100 ? $"{value:F0}" : $"{value:G3}";
}
