namespace EpiGen.Sweeps;

/// <summary>Reports the progress of one part of a job as progress of the whole.</summary>
internal sealed class PartProgress(IProgress<double> whole, double offset, double share) : IProgress<double>
{
    public static PartProgress? Of(IProgress<double>? whole, double before, double size, double total) =>
        whole is null ? null : new PartProgress(whole, before / total, size / total);

    public void Report(double value) => whole.Report(offset + (share * value));
}
