using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using EpiGen.Fitting;
using EpiGen.Output;

namespace EpiGen.Cli.Experiments;

/// <summary>A fit as JSON, and its residuals as CSV.</summary>
internal static class FitPrinter
{
    public static string NameOf(Likelihood likelihood) =>
        likelihood switch
        {
            Likelihood.LeastSquares => "least-squares",
            Likelihood.Poisson => "poisson",
            Likelihood.NegativeBinomial => "negative-binomial",
        };

    public static string Json(FitResult fit)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var bytes = new MemoryStream();
        using var json = new Utf8JsonWriter(bytes, options);
        WriteFit(json, fit);
        json.Flush();
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static void WriteResiduals(FitResult fit, TextWriter writer)
    {
        writer.Write(Csv.Header(["column", "t", "observed", "fitted", "residual"]));
        foreach (FittedSeries series in fit.Series)
        {
            foreach ((int i, double residual) in series.Residuals.Index())
            {
                string numbers = CsvNumbers.Join([series.Times[i], series.Observed[i], series.Fitted[i], residual]);
                writer.Write($"{Csv.Cell(series.Column)},{numbers}\n");
            }
        }
    }

    private static void WriteFit(Utf8JsonWriter json, FitResult fit)
    {
        json.WriteStartObject();
        json.WriteString("model", fit.Problem.Model.Name);
        json.WriteString("likelihood", NameOf(fit.Problem.Errors.Kind));
        json.WriteString("start", fit.Start?.ToString("O", CultureInfo.InvariantCulture));
        json.WriteStartObject("parameters");
        foreach (Estimate estimate in fit.Estimates)
            WriteEstimate(json, estimate);
        json.WriteEndObject();

        Number(json, "sse", fit.SumOfSquares);
        Number(json, "r0", fit.R0.Value);
        json.WriteBoolean("frozenAtStart", fit.Problem.Model.ChangesOverTime);
        Number(json, "r0StandardError", fit.R0.StandardError);
        Numbers(json, "r0Interval", [fit.R0.Lower, fit.R0.Upper]);
        Number(json, "logLikelihood", fit.LogLikelihood);
        Number(json, "aic", fit.Aic);
        json.WriteNumber("observations", fit.Problem.Observed.Length);
        json.WriteBoolean("converged", fit.Converged);
        json.WriteStartArray("warnings");
        foreach (string warning in fit.Warnings)
            json.WriteStringValue(warning);
        json.WriteEndArray();

        json.WriteStartArray("series");
        foreach (FittedSeries series in fit.Series)
            WriteSeries(json, series);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteEstimate(Utf8JsonWriter json, Estimate estimate)
    {
        json.WriteStartObject(estimate.Name);
        Number(json, "value", estimate.Value);
        Number(json, "standardError", estimate.StandardError);
        Numbers(json, "interval", [estimate.Lower, estimate.Upper]);
        json.WriteEndObject();
    }

    private static void WriteSeries(Utf8JsonWriter json, FittedSeries series)
    {
        json.WriteStartObject();
        json.WriteString("column", series.Column);
        Number(json, "dispersion", series.Dispersion ?? double.NaN);
        Numbers(json, "t", series.Times);
        Numbers(json, "observed", series.Observed);
        Numbers(json, "fitted", series.Fitted);
        Numbers(json, "residuals", series.Residuals);
        json.WriteEndObject();
    }

    private static void Number(Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Text(value));
    }

    private static void Numbers(Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", values.Select(Text))}]");
    }

    private static string Text(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null";
}
