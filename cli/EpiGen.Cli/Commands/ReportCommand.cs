using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Compiler;
using EpiGen.Report.Build;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string> _file;
    private readonly Option<string> _folder;
    private readonly Option<bool> _pdf;

    public ReportCommand()
        : base(
            "report",
            "Writes a LaTeX report with the derivations and the verdict on each claim.",
            "epigen report Seir.epi --out paper --pdf"
        )
    {
        _file = WithModelFile();
        _folder = With(Declare.Text("--out", "DIR", "The folder to write to; the current one by default."));
        _pdf = With(Declare.Flag("--pdf", "Also makes a PDF, with pdflatex."));
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        CompileResult result = new ModelFile(call.GetRequiredValue(_file)).Audit();
        DiagnosticPrinter.Print(result.Diagnostics, result.Source, terminal.Error, Severity.Warning);

        // A report without the claim that has the error would pass for a whole one.
        if (result.HasErrors)
            return ExitCode.Failure;
        string[] written = ReportFiles.Write(result, call.GetValue(_folder) ?? "");
        foreach (string path in written)
            terminal.Out.WriteLine(path);
        if (call.GetValue(_pdf))
            terminal.Out.WriteLine(PdfLatex.Typeset(written[0]));
        return ExitCode.Success;
    }
}
