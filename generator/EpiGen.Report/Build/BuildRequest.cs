namespace EpiGen.Report.Build;

/// <summary>
/// What <c>EpiGen.targets</c> asks of the report step: a file of <c>key=value</c> lines, in which a key may repeat.
/// </summary>
internal sealed class BuildRequest(string path)
{
    private readonly ILookup<string, string> _entries = File.ReadLines(path)
        .Select(line => line.Split('=', 2))
        .Where(parts => parts.Length == 2)
        .ToLookup(parts => parts[0], parts => parts[1]);

    public string OutputFolder => _entries["out"].Single();

    public IEnumerable<string> Models => _entries["model"].Distinct();

    /// <summary>What the step remembers from one build to the next.</summary>
    public string StatePath => Path.ChangeExtension(path, "state");

    /// <summary>The list of reports, from which <c>dotnet clean</c> knows what to delete.</summary>
    public string WrittenPath => Path.ChangeExtension(path, "written");

    /// <summary>
    /// How the project wants a warning shown, by the rules that the C# compiler applies to the generator's.
    /// </summary>
    /// <returns>"warning" or "error", or null to say nothing.</returns>
    public string? CategoryOfWarning(string code)
    {
        string? configured = ConfiguredSeverity(code);
        if (Lists("nowarn", code) || configured is "none" or "silent" or "suggestion")
            return null;
        bool allAreErrors = _entries["allwarningsaserrors"].Contains("true", StringComparer.OrdinalIgnoreCase);
        bool isPromoted = (allAreErrors || Lists("warnaserror", code)) && !Lists("warnnotaserror", code);
        return configured == "error" || isPromoted ? "error" : "warning";
    }

    /// <summary>
    /// The last severity that the project's analyzer configuration files give a code; null if none does.
    /// </summary>
    private string? ConfiguredSeverity(string code)
    {
        string key = $"dotnet_diagnostic.{code}.severity";
        string? severity = null;
        foreach (string line in _entries["config"].SelectMany(File.ReadLines))
        {
            string[] parts = line.Split(['=', '#', ';'], StringSplitOptions.TrimEntries);
            if (parts.Length > 1 && parts[0].Equals(key, StringComparison.OrdinalIgnoreCase))
                severity = parts[1];
        }

        return severity;
    }

    private bool Lists(string key, string code) =>
        _entries[key]
            .SelectMany(list => list.Split([';', ',', ' ', '\t']))
            .Contains(code, StringComparer.OrdinalIgnoreCase);
}
