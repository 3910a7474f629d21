namespace EpiGen.Text.Diagnostics;

// EPI09xx: the build's report step.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor ReportNotWritten = new(
        "EPI0901",
        Severity.Error,
        "A report could not be written",
        """
        The build could not read the model or write its report. The message gives the system's reason, such as a folder without
        write permission. Set `EpiGenReportDir` in the project to another folder, or `EpiGenReports` to `false` to build without reports.
        """,
        null
    );
}
