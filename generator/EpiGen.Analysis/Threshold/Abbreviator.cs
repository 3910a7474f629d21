using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Analysis.Threshold;

/// <summary>Names the sums that recur, as papers write k₁ for σ + μ.</summary>
internal static class Abbreviator
{
    private const int MostNames = 12;
    private const int MostInfectedStates = 3 * MostNames;
    private const int ShortEnough = 12;
    private static readonly string[] s_letters = ["k", "m", "c", "a", "b", "g"];

    public static Abbreviations For(DynamicalSystem system, ExprMatrix v, Expr? formula, RestingNames names)
    {
        List<Expr> sums = formula is null ? [] : SumsWorthNaming(v, formula);
        List<(Symbol Name, Expr Meaning)> items = [.. names.Meanings];
        string? letter = Array.Find(s_letters, candidate => IsFree(system, candidate));
        if (letter is not null)
        {
            for (int i = 0; i < sums.Count; i++)
                items.Add((system.Pool.Symbol(letter + Subscript(i + 1)), sums[i]));
        }

        return new Abbreviations([.. items], names.ShortForms);
    }

    private static List<Expr> SumsWorthNaming(ExprMatrix v, Expr formula)
    {
        if (v.Rows > MostInfectedStates)
            return [];
        if (formula.Length + v.Entries.Sum(entry => entry.Value.Length) <= ShortEnough)
            return [];

        IEnumerable<Expr> exitRates = Enumerable.Range(0, v.Rows).Select(i => v[i, i]).Where(rate => rate is Sum);
        IEnumerable<Expr> candidates = exitRates.Union(RecurringSums(formula));
        List<Expr> sums = [.. candidates.Where(sum => sum != formula).Take(MostNames)];

        // A sum that another one holds is named first.
        return [.. sums.OrderBy(sum => sum.Nodes().Count(sums.Contains))];
    }

    private static IEnumerable<Expr> RecurringSums(Expr formula)
    {
        // A power of a sum is one use of it, counted where the power is used.
        List<Expr> uses = [];
        foreach (Expr node in formula.Nodes().Where(node => node is not Power))
        {
            IEnumerable<Expr> bases = node.Operands.Select(operand => operand.AsPower().Base);
            uses.AddRange(bases.Where(@base => @base is Sum { Length: > 2 }));
        }

        return uses.GroupBy(sum => sum).Where(same => same.Count() > 1).Select(same => same.Key);
    }

    private static bool IsFree(DynamicalSystem system, string letter)
    {
        IEnumerable<Name> taken = system.Variables.Select(variable => variable.Name).Concat(system.ReservedNames);
        return taken.All(name => name.Stem != letter);
    }

    private static string Subscript(int number)
    {
        string leadingDigits = number >= 10 ? Subscript(number / 10) : "";
        return leadingDigits + (char)('₀' + number % 10);
    }
}
