namespace EpiGen.Data;

/// <summary>The header and the data rows of a file, without the titles above them and the remarks below.</summary>
internal sealed record Table(Source Source, string[] Names, Row[] Rows, int TimeColumn, char? Separator)
{
    public const int MostLinesAboveHeader = 200;

    public string TimeName => Names[TimeColumn];

    public bool HasDates => TimeColumnFinder.MostlyDates(Rows, TimeColumn);

    public int ColumnOf(string name) => ColumnNames.FindOnly(Names, name, Source);
}
