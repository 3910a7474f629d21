using System.Globalization;
using System.Runtime.CompilerServices;
using EpiGen.Systems;

namespace EpiGen.Analysis;

/// <summary>
/// Words with mathematics in them, which print as plain text or as LaTeX. Write it as an interpolated string:
/// <c>Prose reason = $"{state} has the outflow {term}, and {Prose.Math($"{Notation.R0} &lt; 1")}";</c>
/// </summary>
[InterpolatedStringHandler]
internal sealed class Prose(int literalLength, int formattedCount)
{
    private readonly List<ProsePiece> _pieces = new(formattedCount + (literalLength > 0 ? formattedCount + 1 : 0));

    public IReadOnlyList<ProsePiece> Pieces => _pieces;

    /// <summary>One formula in the line. Its literal text holds only digits, operators, brackets and commas.</summary>
    public static Prose Math(Prose formula) => $"{new MathPiece(formula, IsDisplayed: false)}";

    /// <summary>One formula on a line of its own, where the output has lines.</summary>
    public static Prose Display(Prose formula) => $"{new MathPiece(formula, IsDisplayed: true)}";

    public static Prose Join(string separator, IEnumerable<Prose> parts)
    {
        var joined = new Prose(0, 0);
        foreach (Prose part in parts)
        {
            joined.AppendLiteral(joined._pieces.Count > 0 ? separator : "");
            joined.AppendFormatted(part);
        }

        return joined;
    }

    /// <summary>"a, b and c". A long list is cut short, with the count of what is left.</summary>
    public static Prose List(IEnumerable<Prose> items, int most = 12)
    {
        List<Prose> all = [.. items];
        if (all.Count > most)
            return $"{Join(", ", all.Take(most - 1))} and {all.Count - most + 1} more";
        if (all.Count < 2)
            return Join("", all);
        return $"{Join(", ", all.Take(all.Count - 1))} and {all[all.Count - 1]}";
    }

    public void AppendLiteral(string text) => AppendFormatted(text);

    public void AppendFormatted(string text)
    {
        if (text.Length > 0)
            _pieces.Add(new TextPiece(text));
    }

    public void AppendFormatted(ProsePiece piece) => _pieces.Add(piece);

    public void AppendFormatted(Prose prose) => _pieces.AddRange(prose._pieces);

    public void AppendFormatted(Expr expression) => _pieces.Add(new ExprPiece(expression));

    public void AppendFormatted(ExprMatrix matrix) => _pieces.Add(new MatrixPiece(matrix));

    public void AppendFormatted(Variable variable) => AppendFormatted(variable.Symbol);

    public void AppendFormatted(int count) => AppendFormatted(count.ToString(CultureInfo.InvariantCulture));

    /// <summary>A list of names, in which an array that is there whole stands once.</summary>
    public void AppendFormatted(IEnumerable<Variable> variables)
    {
        List<Prose> names = [];
        foreach (IGrouping<object, Variable> family in variables.GroupBy(each => each.Array ?? (object)each))
        {
            if (family.Key is ModelArray { Elements.Length: > 2 } array && family.Count() == array.Elements.Length)
                names.Add($"every {family.First().Symbol.Pool.Symbol(array.Name.Text)}");
            else
                names.AddRange(family.Select(variable => (Prose)$"{variable}"));
        }

        AppendFormatted(List(names));
    }

    /// <summary>A number, to seven significant digits unless the format gives another count: <c>{x:15}</c>.</summary>
    public void AppendFormatted(double value, string format = "7") =>
        _pieces.Add(new NumberPiece(value, int.Parse(format, CultureInfo.InvariantCulture)));

    /// <summary>The plain text, on one line.</summary>
    public override string ToString() => string.Concat(_pieces.Select(piece => piece.Plain));
}
