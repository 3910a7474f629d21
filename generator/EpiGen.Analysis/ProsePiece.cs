using System.Globalization;

namespace EpiGen.Analysis;

internal abstract record ProsePiece
{
    public abstract string Plain { get; }
}

/// <summary>Text that stays text: it may come from the model's file.</summary>
internal sealed record TextPiece(string Text) : ProsePiece
{
    public override string Plain => Text;
}

internal sealed record ExprPiece(Expr Expression) : ProsePiece
{
    public override string Plain => Expression.ToString();
}

internal sealed record MatrixPiece(ExprMatrix Matrix) : ProsePiece
{
    /// <summary>The places that a typeset matrix draws attention to, counted from 0.</summary>
    public ImmutableArray<(int Row, int Column)> Marked { get; init; } = [];

    public override string Plain => Matrix.ToString();
}

internal sealed record NumberPiece(double Value, int Digits) : ProsePiece
{
    public override string Plain =>
        Value switch
        {
            double.NaN => "undefined",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "-∞",

            // Adding zero turns −0 into 0.
            _ => (Value + 0.0).ToString($"g{Digits}", CultureInfo.InvariantCulture),
        };
}

internal sealed record MathPiece(Prose Formula, bool IsDisplayed) : ProsePiece
{
    public override string Plain => Formula.ToString();
}

/// <summary>The time derivative of a symbol.</summary>
internal sealed record RatePiece(Symbol Of) : ProsePiece
{
    public override string Plain => $"d{Of.Name}/dt";
}

/// <summary>
/// Mathematics that the model does not declare. The LaTeX is ours, and never holds text from the file.
/// </summary>
internal sealed record Notation(string Text, string Latex) : ProsePiece
{
    public static Notation R0 { get; } = new("R0", @"\mathcal{R}_0");
    public static Notation F { get; } = new("F", @"\mathbf{F}");
    public static Notation V { get; } = new("V", @"\mathbf{V}");

    public override string Plain => Text;
}
