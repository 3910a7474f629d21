namespace EpiGen.Data;

/// <summary>Where a table came from, and the choices made in reading it that its owner should know of.</summary>
internal sealed class Source(string name)
{
    private readonly List<string> _notes = [];

    public string[] Notes
    {
        get
        {
            lock (_notes)
                return [.. _notes];
        }
    }

    public CaseDataException Error(string message) => new($"{name}: {message}");

    public CaseDataException Error(Row row, string message) => new($"{name}, line {row.Line}: {message}");

    public void Note(string message) => Add($"{name}: {message}");

    public void Note(Row row, string message) => Add($"{name}, line {row.Line}: {message}");

    private void Add(string note)
    {
        lock (_notes)
        {
            if (!_notes.Contains(note))
                _notes.Add(note);
        }
    }
}
