namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// What the reader of an imported file should know about how it differs from the SBML file, each said once.
/// </summary>
internal sealed class Notes
{
    private readonly List<string> all = [];

    public IReadOnlyList<string> All => all;

    public void Add(string note)
    {
        if (!all.Contains(note))
            all.Add(note);
    }
}
