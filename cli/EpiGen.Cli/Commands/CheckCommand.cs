using System.CommandLine;
using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Cli.Checking;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Compiler;
using EpiGen.Report.Json;

namespace EpiGen.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> _file;
    private readonly Option<bool> _json;
    private readonly Option<bool> _strict;
    private readonly Option<string[]> _settings;

    public CheckCommand()
        : base(
            "check",
            "Finds a model's mistakes, derives R0, its indices and the equilibria, and decides the claims.",
            "epigen check Seir.epi",
            "epigen check Seir.epi --set beta=0.3 --json"
        )
    {
        _file = WithModelFile();
        _json = With(Declare.Flag("--json", "Prints everything as JSON, also when there are errors."));
        _strict = With(Declare.Flag("--strict", "Exits with 1 if a claim is refuted, or an erratum holds."));
        _settings = WithSettings();
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        var file = new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] };
        CompileResult result = file.Audit();
        if (call.GetValue(_json))
            terminal.Out.Write(AnalysisJson.Print(result));
        else
            PrintText(result, terminal);

        if (result.HasErrors)
            return DiagnosticPrinter.ExitCodeOf(result.Diagnostics);
        if (call.GetValue(_strict) && result.Analysis!.Claims.Any(IsSurprise))
            return ExitCode.Failure;
        return ExitCode.Success;
    }

    private static void PrintText(CompileResult result, Terminal terminal)
    {
        DiagnosticPrinter.Print(result.Diagnostics, result.Source, terminal.Error);
        if (result.Analysis is { } analysis)
            terminal.Out.Write(LargeStack.Run(() => Summary.Of(analysis)));
    }

    private static bool IsSurprise(ClaimResult result) =>
        result.Claim.IsErratum ? result.Verdict is Verdict.Proved or Verdict.Agrees : result.Verdict == Verdict.Refuted;
}
