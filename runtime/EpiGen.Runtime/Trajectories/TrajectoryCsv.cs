using System.Globalization;
using EpiGen.Output;
using EpiGen.Solvers.Searches;

namespace EpiGen.Trajectories;

/// <summary>Writes a run as CSV, with the same bytes in every culture and numbers that read back exactly.</summary>
internal static class TrajectoryCsv
{
    public static void Write(Recording recording, TextWriter writer, double step)
    {
        if (!(step > 0 && recording.Until / step < int.MaxValue))
            throw new ArgumentOutOfRangeException(
                nameof(step),
                step,
                "The step must be positive, and leave fewer than two billion rows."
            );

        var model = recording.Model;
        writer.Write('t');
        for (int output = 0; output < model.OutputCount; output++)
        {
            writer.Write(',');
            writer.Write(Csv.Cell(model.OutputName(output)));
        }

        writer.Write('\n');
        double[] outputs = new double[model.OutputCount];
        for (long row = 0; ; row++)
        {
            // The last row is at the end itself, also when rounding leaves a multiple of the step just short of it.
            double t = Times.Multiple(0, row, step);
            bool isLast = t >= recording.Until * (1 - 1e-12);
            t = isLast ? recording.Until : t;
            recording.Evaluate(t, outputs);
            WriteNumber(writer, t);
            foreach (double value in outputs)
            {
                writer.Write(',');
                WriteNumber(writer, value);
            }

            writer.Write('\n');
            if (isLast)
                return;
        }
    }

    private static void WriteNumber(TextWriter writer, double value)
    {
        Span<char> text = stackalloc char[32];
        (value == 0 ? 0 : value).TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        writer.Write(text[..length]);
    }
}
