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

        WriteHeader(writer, recording.Model);
        double[] outputs = new double[recording.Model.OutputCount];
        bool isLast = false;
        for (long row = 0; !isLast; row++)
        {
            // The last row is at the end itself, also when rounding leaves a multiple of the step just short of it.
            double multiple = Times.Multiple(0, row, step);
            isLast = multiple >= recording.Until * (1 - Recording.EndRounding);
            double t = isLast ? recording.Until : multiple;
            recording.Evaluate(t, outputs);
            WriteRow(writer, t, outputs);
        }
    }

    private static void WriteHeader(TextWriter writer, OdeModel model)
    {
        writer.Write('t');
        for (int output = 0; output < model.OutputCount; output++)
        {
            writer.Write(',');
            writer.Write(Csv.Cell(model.OutputName(output)));
        }

        writer.Write('\n');
    }

    private static void WriteRow(TextWriter writer, double t, double[] outputs)
    {
        WriteNumber(writer, t);
        foreach (double value in outputs)
        {
            writer.Write(',');
            WriteNumber(writer, value);
        }

        writer.Write('\n');
    }

    private static void WriteNumber(TextWriter writer, double value)
    {
        Span<char> text = stackalloc char[32];
        double withoutNegativeZero = value == 0 ? 0 : value;
        withoutNegativeZero.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        writer.Write(text[..length]);
    }
}
