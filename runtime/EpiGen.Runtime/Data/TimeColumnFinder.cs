namespace EpiGen.Data;

/// <summary>Chooses the time column of a table, from its names and its values.</summary>
internal static class TimeColumnFinder
{
    public static int Find(string[] names, List<Row> rows, DataOptions options, Source source)
    {
        List<int> dates = [];
        List<int> named = [];
        for (int column = 0; column < names.Length; column++)
        {
            if (HoldsDates(names[column], rows, column))
                dates.Add(column);
            else if (ColumnNames.IsTime(names[column]) && rows.Any(row => row[column].IsTime))
                named.Add(column);
        }

        List<int> best = BestCandidates(names, dates, named, options);
        if (best.Count > 1)
        {
            throw source.Error(
                $"any of {ColumnNames.List(best.Select(column => names[column]))} could be the time column. "
                    + "Name it with --time (DataOptions.TimeColumn)."
            );
        }

        int chosen = best[0];
        if (dates.Count + named.Count != 1)
            source.Note($"column '{names[chosen]}' was taken as time. --time (DataOptions.TimeColumn) names another.");
        return chosen;
    }

    public static bool MostlyDates(IReadOnlyList<Row> rows, int column) =>
        rows.Count(row => row[column].IsDate) > rows.Count(row => row[column] is { IsNumber: true, IsDate: false });

    /// <summary>
    /// A count can look like the date 20200412, so numbers are dates only in the first column or under a name for time.
    /// </summary>
    private static bool HoldsDates(string name, List<Row> rows, int column)
    {
        if (!MostlyDates(rows, column))
            return false;
        return !rows.Any(row => row[column].IsNumber) || ColumnNames.IsTime(name) || column == 0;
    }

    /// <summary>The columns of the most convincing kind that there is, or else the first that has a name.</summary>
    private static List<int> BestCandidates(string[] names, List<int> dates, List<int> named, DataOptions options)
    {
        // Only a lower-case t outranks a date, since T may be a compartment.
        List<int> modelTime = named.FindAll(column => ColumnNames.IsModelTime(names[column]) && names[column] != "T");
        bool wantsDates = (options.Start ?? options.From ?? options.To) is not null;
        if (!wantsDates && modelTime.Count > 0)
            return modelTime;

        List<int> namedDates = dates.FindAll(column => ColumnNames.IsDate(names[column]));
        List<int>[] kinds = [namedDates, dates, modelTime, named];
        return Array.Find(kinds, kind => kind.Count > 0) ?? [Array.FindIndex(names, name => name.Length > 0)];
    }
}
