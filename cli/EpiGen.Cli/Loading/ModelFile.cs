using EpiGen.Algebra;
using EpiGen.Cli.Hosting;
using EpiGen.Compiler;
using EpiGen.Language;
using EpiGen.Language.Binding;
using EpiGen.Language.Semantics;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Loading;

/// <summary>A model that the user named, with what the command line adds to it.</summary>
internal sealed record ModelFile(string Path)
{
    public byte[] Content { get; } = InputFile.Read(Path);

    /// <summary>The values of <c>--set</c>, as typed.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>Further outputs, which follow the file's definitions. Their names are any text.</summary>
    public IReadOnlyList<(string Name, string Expression)> ExtraDefinitions { get; init; } = [];

    /// <summary>The states whose initial values become parameters, named like <c>I(0)</c>.</summary>
    public IReadOnlyList<string> InitialsAsParameters { get; init; } = [];

    public SourceText Source() => SourceText.FromBytes(Content, Path);

    public BindOptions Options() =>
        new()
        {
            Overrides = [.. Settings],
            ExtraDefinitions = [.. ExtraDefinitions],
            InitialsAsParameters = [.. InitialsAsParameters],
        };

    /// <summary>The whole analysis, as the report step of a build makes it.</summary>
    public CompileResult Audit() => Report.Audit.Run(Source(), Options());

    /// <summary>
    /// Reads the model without analysing it, which is quick, and resolves names as the user types them.
    /// </summary>
    /// <exception cref="CommandException">The model has a mistake, which has been printed.</exception>
    public Model Bind(TextWriter messages)
    {
        SourceText source = Source();
        SemanticModel semantics = LargeStack.Run(() => FrontEnd.Bind(source, Options()));
        IReadOnlyList<Diagnostic> diagnostics = semantics.Diagnostics;
        if (semantics.Model is { } model)
            return model;
        DiagnosticPrinter.Print(diagnostics, source, messages, Severity.Error);
        throw new CommandException("", DiagnosticPrinter.ExitCodeOf(diagnostics));
    }
}
