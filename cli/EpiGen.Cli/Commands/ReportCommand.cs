using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Compiler;
using EpiGen.Report.Build;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly Option<string> folder;
    private readonly Option<bool> pdf;

    public ReportCommand()
        : base(
            "report",
            "Writes a LaTeX report with the derivations and the verdict on each claim.",
            "epigen report Seir.epi --out paper --pdf"
        )
    {
        file = WithModelFile();
        folder = With(
            new Option<string>("--out")
            {
                Description = "The folder to write to; the current one by default.",
                HelpName = "DIR",
            }
        );
        pdf = With(new Option<bool>("--pdf") { Description = "Also makes a PDF, with pdflatex." });
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        CompileResult result = new ModelFile(call.GetRequiredValue(file)).Audit();
        DiagnosticPrinter.Print(result.Diagnostics, result.Source, terminal.Error, Severity.Warning);

        // A report without the claim that has the error would pass for a whole one.
        if (result.HasErrors)
            return ExitCode.Failure;
        string[] written = ReportFiles.Write(result, call.GetValue(folder) ?? "");
        foreach (string path in written)
            terminal.Out.WriteLine(path);
        if (call.GetValue(pdf))
            terminal.Out.WriteLine(PdfLatex.Typeset(written[0]));
        return ExitCode.Success;
    }
}
