namespace EpiGen.Data;

/// <summary>A line of a file or a row of a sheet.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Text.Length > 0) + 1;

    public int FilledCount => Cells.Count(cell => cell.Text.Length > 0);

    /// <summary>
    /// Whether a quote opens in this row and never closes, so that the rest of the file is inside it.
    /// </summary>
    public bool HasOpenQuote { get; init; }

    /// <summary>Whether the row starts with # or //, other than as a spreadsheet's #N/A, #REF! or ### does.</summary>
    public bool IsComment
    {
        get
        {
            Cell first = this[0];
            bool isMarked = first.Text is ['#', ..] or ['/', '/', ..];
            return isMarked && !first.IsMissing && !first.Text.EndsWith('!') && first.Text.Trim('#').Length > 0;
        }
    }

    public bool ReadsAs(Row other) => Cells.AsSpan(0, Width).SequenceEqual(other.Cells.AsSpan(0, other.Width));
}
