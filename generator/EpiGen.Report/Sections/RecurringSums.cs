using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>Names the long sums that several formulas share, so that each is printed once.</summary>
internal static class RecurringSums
{
    private const int Shortest = 9;
    private const int Longest = 200;
    private const int Most = 6;

    /// <param name="letters">The names take the first that is free.</param>
    public static Abbreviations In(Material material, IEnumerable<Expr> formulas, string letters)
    {
        List<Expr> shortForms = [.. formulas.Select(material.Abbreviations.Apply)];
        HashSet<string> taken = StemsInUse(material.Model, material.Abbreviations);
        string? letter = letters.Select(char.ToString).FirstOrDefault(candidate => !taken.Contains(candidate));
        List<(Symbol Name, Expr Meaning)> named = [];
        while (letter is not null && named.Count < Most)
        {
            if (Best(shortForms, named) is not { } sum)
                break;
            Symbol name = material.Model.Pool.Symbol(FormattableString.Invariant($"{letter}{named.Count + 1}"));
            named.Add((name, sum));
        }

        return new([.. named], new Dictionary<Expr, Expr>());
    }

    private static HashSet<string> StemsInUse(Model model, Abbreviations abbreviations)
    {
        List<Variable> variables = [.. model.States, .. model.Parameters, .. model.Definitions];
        return
        [
            .. variables.Select(variable => variable.Name.Stem),
            .. model.Lets.Select(let => let.Name.Stem),
            .. abbreviations.Items.Select(item => item.Name.Name[..1]),
        ];
    }

    /// <summary>The sum whose naming saves the most, outside those that have names.</summary>
    private static Expr? Best(List<Expr> formulas, List<(Symbol Name, Expr Meaning)> named)
    {
        Dictionary<Expr, int> uses = [];
        Stack<Expr> pending = new(formulas);
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            if (node.Length < Shortest || named.Exists(item => item.Meaning == node))
                continue;
            if (node is Sum && node.Length <= Longest)
                uses[node] = uses.GetValueOrDefault(node) + 1;
            foreach (Expr operand in node.Operands)
                pending.Push(operand);
        }

        return uses
            .Keys.Where(sum => uses[sum] > 1)
            .OrderByDescending(sum => (uses[sum] - 1) * sum.Length)
            .ThenBy(sum => sum.Id)
            .FirstOrDefault();
    }
}
