using System.Text;

namespace EpiGen.Text.Diagnostics;

/// <summary>
/// Where the parser and the binder report. Options of the command line are read as further lines after the file,
/// so a span alone tells whether a mistake is the file's or an option's.
/// </summary>
internal sealed class Reporter
{
    private const int LongestQuotation = 60;

    private readonly SourceText _file;
    private readonly DiagnosticBag _bag;

    public Reporter(SourceText file, DiagnosticBag bag, IEnumerable<string> options)
    {
        _file = file;
        _bag = bag;
        var text = new StringBuilder(file.Text);
        List<TextSpan> spans = [];
        foreach (string option in options)
        {
            text.Append('\n');
            spans.Add(new TextSpan(text.Length, option.Length));
            text.Append(option);
        }

        Options = [.. spans];
        Text = text.ToString();
    }

    /// <summary>The file, then the options.</summary>
    public string Text { get; }

    public ImmutableArray<TextSpan> Options { get; }

    /// <summary>The mistakes met, including those that got no message of their own.</summary>
    public int Mistakes { get; private set; }

    /// <summary>Whether so many errors are reported that further ones are dropped.</summary>
    public bool IsFull => _bag.ErrorCount > Limits.ReportedErrors;

    public void Report(DiagnosticDescriptor descriptor, TextSpan span, string message, params RelatedSpan[] related)
    {
        if (descriptor.Severity == Severity.Error)
            Mistakes++;
        if (IsFull)
            return;

        if (_bag.ErrorCount == Limits.ReportedErrors)
        {
            string tooMany = $"There are more than {Limits.ReportedErrors} errors; the rest are not shown.";
            _bag.Report(Catalog.TooManyErrors, InFile(span), tooMany);
        }
        else if (IsInFile(span))
        {
            _bag.Report(descriptor, span, message, [.. related.Where(other => IsInFile(other.Span))]);
        }
        else if (descriptor.Severity == Severity.Error)
        {
            var option = Options.Last(option => option.Start <= span.Start);
            _bag.Report(Catalog.BadOption, default, $"In '{Quote(option)}': {message}");
        }
    }

    /// <summary>Counts the consequence of a mistake that already has its message.</summary>
    public void Fail() => Mistakes++;

    public void Allow(string code) => _bag.Allow(code);

    public bool IsInFile(TextSpan span) => span.Start <= _file.Text.Length;

    /// <summary>The span itself, or the start of the file for a span in an option.</summary>
    public TextSpan InFile(TextSpan span) => IsInFile(span) ? span : default;

    public int LineOf(TextSpan span) => _file.PositionOf(InFile(span).Start).Line;

    /// <summary>The text of a span for a message: on one line, and shortened in the middle.</summary>
    public string Quote(TextSpan span)
    {
        const int Half = LongestQuotation / 2;
        return span.Length <= LongestQuotation
            ? OneLine(span)
            : $"{OneLine(new TextSpan(span.Start, Half))} … {OneLine(new TextSpan(span.End - Half, Half))}";
    }

    /// <summary>The text of a span that holds no quotation, without comments and with single spaces.</summary>
    public string OneLine(TextSpan span)
    {
        var line = new StringBuilder(span.Length);
        bool inComment = false;
        for (int i = span.Start; i < span.End; i++)
        {
            char c = Text[i];
            bool startsComment = c == '#' || (c == '/' && i + 1 < span.End && Text[i + 1] == '/');
            inComment = (inComment || startsComment) && !SourceText.IsLineBreak(c);
            bool isHalfOfPair =
                (i == span.Start && char.IsLowSurrogate(c)) || (i == span.End - 1 && char.IsHighSurrogate(c));
            if (!inComment && !isHalfOfPair && !char.IsWhiteSpace(c) && !char.IsControl(c))
                line.Append(c);
            else if (line.Length > 0 && line[line.Length - 1] != ' ')
                line.Append(' ');
        }

        return line.ToString().TrimEnd();
    }
}
