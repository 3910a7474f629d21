using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>Names the sums that recur, as papers write k₁ for σ + μ.</summary>
internal static class Abbreviator
{
    private const int MostNames = 12,
        ShortEnough = 12;

    public static Abbreviations For(DynamicalSystem system, ExprMatrix v, Expr? formula, RestingNames names)
    {
        List<Expr> sums = formula is null ? [] : RecurringSums(v, formula);
        string? letter = "kmcabg".Select(c => c.ToString()).FirstOrDefault(candidate => IsFree(system, candidate));
        var named = letter is null ? [] : sums.Select((sum, i) => (system.Pool.Symbol(letter + Subscript(i + 1)), sum));
        return new([.. names.Meanings, .. named], names.ShortForms);
    }

    private static List<Expr> RecurringSums(ExprMatrix v, Expr formula)
    {
        if (v.Rows > 3 * MostNames || formula.Length + v.Entries.Sum(entry => entry.Value.Length) <= ShortEnough)
            return [];

        IEnumerable<Expr> exits = Enumerable.Range(0, v.Rows).Select(i => v[i, i]).Where(exit => exit is Sum);
        IEnumerable<Expr> recurring = formula
            .Nodes()
            .Where(node => node is not Power)
            .SelectMany(node => node.Operands)
            .Select(operand => operand.AsPower().Base)
            .Where(operand => operand is Sum { Length: > 2 })
            .GroupBy(sum => sum)
            .Where(uses => uses.Count() > 1)
            .Select(uses => uses.Key);
        List<Expr> sums = [.. exits.Concat(recurring).Distinct().Where(sum => sum != formula).Take(MostNames)];

        // A sum that another one holds is named first.
        return [.. sums.OrderBy(sum => sum.Nodes().Count(sums.Contains))];
    }

    private static bool IsFree(DynamicalSystem system, string letter) =>
        system
            .Variables.Select(variable => variable.Name)
            .Concat(system.ReservedNames)
            .All(name => name.Stem != letter);

    private static string Subscript(int number) =>
        (number >= 10 ? Subscript(number / 10) : "") + (char)('₀' + number % 10);
}
