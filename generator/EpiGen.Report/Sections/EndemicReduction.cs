using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;
using EpiGen.Report.Results;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>Tells how the equations of the endemic equilibria come down to one polynomial.</summary>
internal sealed class EndemicReduction(SectionBuilder section, Material material, EndemicAnalysis endemic)
{
    private const int LongestFormula = 260;
    private const int MostStates = 16;
    private const string LettersForSums = "DGBYX";

    private readonly EndemicPolynomial _polynomial = endemic.Polynomial!;
    private readonly EvaluatedPolynomial _evaluated = material.Results.Polynomial!;

    private ExprMath Force => new(_polynomial.Force);

    private int Degree => _polynomial.Coefficients.Length - 1;

    public void Write()
    {
        WriteStates();
        if (Degree == 0)
        {
            section.Write($"Putting them back into {Force} leaves an equation without a positive root.");
        }
        else
        {
            WritePolynomial();
            WriteRoots();
        }

        if (!endemic.IsComplete)
        {
            section.Write(
                $"At these values the polynomial may not give every equilibrium, so Newton's method was run from many "
                    + $"starts as well."
            );
        }
    }

    private static RowMath Negative(MathNode value) => new(Symbols.Of("−"), value);

    private static RowMath Over(MathNode above, MathNode below) => new(above, Symbols.Of("/"), below);

    private static RowMath LinearRoot() => Over(Negative(Symbols.Sub("c", "0")), Symbols.Sub("c", "1"));

    private static RowMath QuadraticRoots()
    {
        MathNode c0 = Symbols.Sub("c", "0");
        MathNode c1 = Symbols.Sub("c", "1");
        MathNode c2 = Symbols.Sub("c", "2");
        var square = new ScriptMath(Symbols.Of("c"), Symbols.Of("1"), Symbols.Of("2"));
        var discriminant = new InfixMath(square, '−', new RowMath(new NumberMath(4), c2, c0));
        var above = new InfixMath(Negative(c1), '±', new RootMath(discriminant));
        return Over(above.Bracketed(), new RowMath(new NumberMath(2), c2).Bracketed());
    }

    private static Phrase Descartes(int signChanges) =>
        signChanges switch
        {
            0 => (Phrase)$"do not change sign, so by Descartes's rule there is no positive root",
            1 => $"change sign once, so by Descartes's rule there is one positive root",
            _ => $"change sign {signChanges} times, so by Descartes's rule there are at most "
                + $"{signChanges} positive roots",
        };

    private void WriteStates()
    {
        Phrase lead = $"Taken one at a time, the equations determine any other state from {Force}";
        if (!_polynomial.IsInState)
        {
            section.Write($"Write the force of infection there as");
            section.Write(Display.Of(Force.Equal(new ExprMath(_evaluated.Meaning))));
            lead = $"With {Force} held fixed, the equations are linear in the states";
        }

        IReadOnlyList<(State State, Expr Value)> states = _polynomial.States;
        var others = states.Where(each => each.Value != _polynomial.Force).ToList();
        if (states.Count > MostStates || others.Count == 0 || !states.All(each => IsShort(each.Value)))
        {
            section.Write($"{lead}{(_polynomial.IsInState ? "" : ", and can be solved for them")}.");
            return;
        }

        Abbreviations shared = RecurringSums.In(material, states.Select(each => each.Value), LettersForSums);
        List<MathNode> equations = [];
        foreach ((State state, Expr value) in others)
        {
            Expr shortest = shared.Apply(material.Abbreviations.Apply(value));
            equations.Add(new VariableMath(state, "*").Equal(new ExprMath(shortest)));
        }

        section.WriteAbbreviations(Formulas.Meanings(shared.Items));
        section.Write($"{lead}, and give");
        section.Write(Display.Packed(equations));
    }

    private void WritePolynomial()
    {
        Phrase target = _polynomial.IsInState ? $"into the last equation" : (Phrase)$"back into {Force}";
        section.Write($"Putting them {target}, and dropping the factors that have no positive root, leaves");
        section.Write(Phrase.Of($"{Prose.Display(_polynomial.Equation)},"));

        IEnumerable<int> powers = Enumerable.Range(0, Degree + 1);
        string proviso = powers.All(HasShortCoefficient) ? "" : " (and only the number where a formula is too long)";
        section.Write($"where, with the numbers at the file's values{proviso},");
        section.Write(Display.Stacked(powers.Reverse().Select(Coefficient)));
    }

    private void WriteRoots()
    {
        if (Degree == 1)
            section.Write($"Its root is {Force.Equal(LinearRoot())}.");
        if (Degree == 2)
            section.Write($"Its roots are {Force.Equal(QuadraticRoots())}.");
        if (endemic.IsComplete)
            section.Write($"At the file's values the coefficients {Descartes(_evaluated.SignChanges)}.");
    }

    private bool IsShort(Expr formula) => material.ShortLength(formula) <= LongestFormula;

    private bool HasShortCoefficient(int power) =>
        IsShort(
            power == 0 && endemic.ConstantByThreshold is { } constant
                ? constant.Factor
                : _polynomial.Coefficients[power]
        );

    private MathNode Coefficient(int power)
    {
        var name = new ScriptMath(Symbols.Of("c"), new NumberMath(power));
        double value = _evaluated.Values[power];
        if (!HasShortCoefficient(power))
            return name.Equal(value);

        Expr coefficient = _polynomial.Coefficients[power];
        Expr shown = power == 0 && _evaluated.ConstantInR0 is { } inR0 ? inR0 : coefficient;
        return Formulas.WithValue(name.Equal(material.Short(shown)), coefficient, value);
    }
}
