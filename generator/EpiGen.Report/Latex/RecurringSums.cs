using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Report.Latex;

/// <summary>Names the long sums that several formulas share, so that each is printed once.</summary>
internal static class RecurringSums
{
    private const int Shortest = 9;
    private const int Longest = 200;
    private const int Most = 6;

    /// <param name="letters">The names take the first that is free.</param>
    public static Abbreviations In(
        IReadOnlyList<Expr> formulas,
        Model model,
        Abbreviations taken,
        string letters = "mnuzQWZ"
    )
    {
        HashSet<string> stems =
        [
            .. model
                .States.Concat<Variable>(model.Parameters)
                .Concat(model.Definitions)
                .Select(variable => variable.Name.Stem),
            .. model.Lets.Select(let => let.Name.Stem),
            .. taken.Items.Select(item => item.Name.Name[..1]),
        ];
        char letter = letters.FirstOrDefault(candidate => !stems.Contains(candidate.ToString()));
        List<(Symbol Name, Expr Meaning)> named = [];
        while (letter != default && named.Count < Most && Best(formulas, named) is { } sum)
            named.Add((model.Pool.Symbol($"{letter}{Page.Count(named.Count + 1)}"), sum));
        return new([.. named], new Dictionary<Expr, Expr>());
    }

    /// <summary>The sum whose naming saves the most, outside those that have names.</summary>
    private static Expr? Best(IReadOnlyList<Expr> formulas, List<(Symbol Name, Expr Meaning)> named)
    {
        Dictionary<Expr, int> uses = [];
        Stack<Expr> pending = new(formulas);
        while (pending.TryPop(out Expr? node))
        {
            if (node.Length < Shortest || named.Exists(item => item.Meaning == node))
                continue;
            if (node is Sum && node.Length <= Longest)
                uses[node] = uses.GetValueOrDefault(node) + 1;
            foreach (Expr operand in node.Operands)
                pending.Push(operand);
        }

        return uses.Where(use => use.Value > 1)
            .OrderByDescending(use => (use.Value - 1) * use.Key.Length)
            .ThenBy(use => use.Key.Id)
            .FirstOrDefault()
            .Key;
    }
}
