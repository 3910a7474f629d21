using EpiGen.Data;

namespace EpiGen.Fitting;

/// <summary>The usable rows of one observed column.</summary>
/// <param name="Observation">What the column measures.</param>
/// <param name="Times">The time of each row.</param>
/// <param name="Since">The time of the row before each, which is where its incidence starts.</param>
/// <param name="Values">The observations.</param>
internal sealed record ObservedSeries(Observation Observation, double[] Times, double[] Since, double[] Values)
{
    public static ObservedSeries Read(
        CaseData data,
        Observation observation,
        Likelihood likelihood,
        List<string> warnings
    )
    {
        string column = observation.Column;
        IReadOnlyList<double> values = data[column];
        double Before(int row) => row == 0 ? data.TimeBeforeFirstRow : data.Times[row - 1];

        List<int> rows = [.. Enumerable.Range(0, values.Count).Where(row => !double.IsNaN(values[row]))];
        if (observation.IsIncidence && rows is [0, ..] && (data.Times[0] == 0 || Before(0) < 0))
        {
            rows.RemoveAt(0);
            warnings.Add(
                $"The first row of '{column}' was left out, because it counts what happened before t = 0. "
                    + "To use it, start the model at or before the beginning of that row's period (--start)."
            );
        }

        if (rows.Count == 0)
            throw data.Error(0, $"column '{column}' has no value to fit in the selected rows.");

        int firstNegative = rows.FindIndex(row => values[row] < 0);
        if (firstNegative >= 0)
        {
            int row = rows[firstNegative];
            string negative = FormattableString.Invariant(
                $"column '{column}' has the negative value {values[row]} at t = {data.Times[row]}"
            );
            if (likelihood is Likelihood.Poisson or Likelihood.NegativeBinomial)
            {
                string remedy = "Leave the cell empty, or fit by least squares.";
                throw data.Error(row, $"{negative}, which cannot be a count. {remedy}");
            }

            warnings.Add(
                $"The {negative}, which was fitted as it stands. If it marks a missing value, leave the cell empty."
            );
        }

        return new ObservedSeries(
            observation,
            [.. rows.Select(row => data.Times[row])],
            [.. rows.Select(Before)],
            [.. rows.Select(row => values[row])]
        );
    }
}
