using EpiGen.Language.Binding;
using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Semantics;
using EpiGen.Language.Symbols;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language;

/// <summary>From text to a semantic model.</summary>
internal static class FrontEnd
{
    /// <summary>Answers any text. Call it on a <see cref="LargeStack"/>.</summary>
    public static SemanticModel Bind(
        SourceText source,
        BindOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var diagnostics = new DiagnosticBag();
        if (Refusal(source) is { } refusal)
        {
            diagnostics.Add(refusal);
            return new SemanticModel(source, null, diagnostics, () => SymbolMap.Empty);
        }

        options ??= BindOptions.None;
        var outputs = options.ExtraDefinitions.Select(output => output.Expression);
        var reporter = new Reporter(source, diagnostics, options.Overrides.Concat(outputs));
        var parser = new Parser(reporter, cancellation);
        var file = parser.ParseFile(new TextSpan(0, source.Text.Length));

        int beforeOptions = reporter.Mistakes;
        var parsedOptions = ParseOptions(parser, options, reporter.Options);
        bool isBroken = file.IsBroken || reporter.Mistakes > beforeOptions;

        var context = new BindingContext(reporter, new ExprPool(cancellation));
        Model? model = BindWithinBudget(context, source, file, parsedOptions, isBroken);

        var names = context.Names;
        var doubtful = context.Doubtful;
        SymbolMap MapSymbols() => LargeStack.Run(() => SymbolMapper.Map(source, file, names, doubtful));
        return new SemanticModel(source, model, diagnostics, MapSymbols);
    }

    /// <param name="spans">Where the overrides stand, and then the outputs.</param>
    private static OptionSyntax ParseOptions(Parser parser, BindOptions options, ImmutableArray<TextSpan> spans)
    {
        List<AssignmentSyntax> overrides = [];
        for (int i = 0; i < options.Overrides.Length; i++)
            overrides.AddRange(parser.ParseOverride(spans[i]));

        List<(string Name, ExpressionSyntax Value)> outputs = [];
        for (int i = 0; i < options.ExtraDefinitions.Length; i++)
        {
            var value = parser.ParseExpression(spans[options.Overrides.Length + i]);
            outputs.Add((options.ExtraDefinitions[i].Name, value));
        }

        return new OptionSyntax(overrides, outputs, options.InitialsAsParameters);
    }

    private static Model? BindWithinBudget(
        BindingContext context,
        SourceText source,
        FileSyntax file,
        OptionSyntax options,
        bool isBroken
    )
    {
        int allowance = file.Groups.Count > 0 ? Limits.BindingWorkWithGroups : Limits.BindingWork;
        var (isFinished, model) = context.Pool.Budget.Try(allowance, () =>
            (true, new Binder(context, isBroken).Bind(source, file, options))
        );
        if (!isFinished)
        {
            context.Reporter.Report(
                Catalog.LimitExceeded,
                context.Current,
                "With its functions, groups and values written out, the model passes the limit on size here. "
                    + "Name repeated parts as definitions."
            );
        }

        return model;
    }

    /// <summary>Why the text is not read at all; null if it is read.</summary>
    private static Diagnostic? Refusal(SourceText source)
    {
        string text = source.Text;
        if (text.Length > Limits.FileLength)
        {
            return new Diagnostic(
                Catalog.LimitExceeded,
                new TextSpan(Limits.FileLength, 1),
                $"The file passes the limit of {Limits.FileLength} characters here."
            );
        }

        int zeroByte = text.IndexOf('\0');
        if (zeroByte >= 0)
        {
            return new Diagnostic(
                Catalog.WrongEncoding,
                new TextSpan(zeroByte, 1),
                "The file has zero bytes, so it is UTF-16 without a byte order mark, or not text at all. "
                    + "Save it as UTF-8."
            );
        }

        int invalid = source.LegacyEncoding is null
            ? text.IndexOf('\uFFFD')
            : text.TakeWhile(Characters.IsAscii).Count();
        if (invalid < 0 || invalid == text.Length)
            return null;
        return new Diagnostic(
            Catalog.WrongEncoding,
            new TextSpan(invalid, 1),
            "This character is not valid UTF-8: the file seems to be in a legacy code page "
                + $"({source.LegacyEncoding ?? "such as Windows-1252 or Windows-1253"}). Save it as UTF-8."
        );
    }
}
