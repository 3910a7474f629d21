namespace EpiGen.Report.Documents;

/// <summary>A numbered table. Each row has a cell for each column.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows, Phrase Caption)
    : Block
{
    protected override IEnumerable<Node?> Children =>
        [Caption, .. Rows.SelectMany(row => row).Select(cell => cell.Content)];
}

/// <param name="IsNumeric">Whether it is set flush right.</param>
internal sealed record Column(string Heading, bool IsNumeric = false);

/// <summary>Its content is all that it says. The kinds are for a renderer that must estimate widths.</summary>
internal abstract record Cell
{
    public abstract Phrase Content { get; }
}

internal sealed record TextCell(string Text) : Cell
{
    public static TextCell Empty { get; } = new("");

    public override Phrase Content => $"{Text}";
}

internal sealed record MathCell(MathNode Formula) : Cell
{
    public override Phrase Content => $"{Formula}";
}

internal sealed record ListCell(IReadOnlyList<Cell> Items) : Cell
{
    public override Phrase Content => Phrase.Join(", ", Items.Select(item => item.Content));
}

/// <summary>The members of an array that lack its usual value.</summary>
internal sealed record ExceptionsCell(ListCell Exceptions) : Cell
{
    public override Phrase Content => $"but {Exceptions.Content}";
}

/// <summary>Stands for more values than can be listed.</summary>
internal sealed record SpanCell(int Count, MathCell Least, MathCell Most) : Cell
{
    public override Phrase Content => $"{Count} values from {Least.Content} to {Most.Content}";
}
