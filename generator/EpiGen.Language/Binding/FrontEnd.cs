using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>From text to a bound model.</summary>
internal static class FrontEnd
{
    /// <summary>The model, or null if it has a mistake outside its claims. Call it on a <see cref="LargeStack"/>.</summary>
    public static Model? Bind(
        SourceText source,
        DiagnosticBag diagnostics,
        BindOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (Refusal(source) is { } refusal)
        {
            diagnostics.Add(refusal);
            return null;
        }

        options ??= BindOptions.None;
        var reporter = new Reporter(
            source,
            diagnostics,
            options.Overrides.Concat(options.ExtraDefinitions.Select(output => output.Expression))
        );
        var parser = new Parser(reporter, cancellation);
        var file = parser.ParseFile(new TextSpan(0, source.Text.Length));

        int beforeOptions = reporter.Mistakes;
        var parsed = new OptionSyntax(
            [.. reporter.Options.Take(options.Overrides.Length).SelectMany(parser.ParseOverride)],
            [
                .. options.ExtraDefinitions.Select(
                    (output, i) => (output.Name, parser.ParseExpression(reporter.Options[options.Overrides.Length + i]))
                ),
            ],
            options.InitialsAsParameters
        );
        bool isBroken = file.IsBroken || reporter.Mistakes > beforeOptions;

        var context = new BindingContext(reporter, new ExprPool(cancellation));
        int allowance = file.Groups.Count > 0 ? Limits.BindingWorkWithGroups : Limits.BindingWork;
        var (isFinished, model) = context.Pool.Budget.Try(allowance, () =>
            (true, new Binder(context).Bind(source, file, parsed, isBroken))
        );
        if (!isFinished)
        {
            reporter.Report(
                Catalog.LimitExceeded,
                context.Current,
                "With its functions, groups and values written out, the model passes the limit on size here. "
                    + "Name repeated parts as definitions."
            );
        }

        return model;
    }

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

        if (text.IndexOf('\0') is >= 0 and var nul)
        {
            return new Diagnostic(
                Catalog.WrongEncoding,
                new TextSpan(nul, 1),
                "The file has zero bytes, so it is UTF-16 without a byte order mark, or not text at all. Save it as UTF-8."
            );
        }

        int invalid = source.LegacyEncoding is null ? text.IndexOf('\uFFFD') : text.TakeWhile(c => c < 128).Count();
        return invalid < 0 || invalid == text.Length
            ? null
            : new Diagnostic(
                Catalog.WrongEncoding,
                new TextSpan(invalid, 1),
                "This character is not valid UTF-8: the file seems to be in a legacy code page "
                    + $"({source.LegacyEncoding ?? "such as Windows-1252 or Windows-1253"}). Save it as UTF-8."
            );
    }
}
