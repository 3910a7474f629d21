using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>
/// Makes SBML identifiers, which are ASCII and share one namespace: β₁ becomes beta1, and S[child] becomes S_child.
/// </summary>
internal sealed class SbmlIds
{
    private readonly Dictionary<Variable, string> ids = [];
    private readonly HashSet<string> taken = [];

    public SbmlIds(Model model)
    {
        // Names that need no respelling choose first, so that they stay as they are.
        Variable[] all = [.. model.States, .. model.Parameters, .. model.Definitions];
        foreach (Variable variable in all.OrderBy(variable => Spell(variable.Text) != variable.Text))
            ids[variable] = Fresh(variable.Text);
    }

    public string this[Variable variable] => ids[variable];

    public string Fresh(string wanted)
    {
        string stem = Spell(wanted);
        string id = stem;
        for (int number = 2; taken.Contains(id); number++)
            id = $"{stem}_{number}";
        taken.Add(id);
        return id;
    }

    private static string Spell(string name)
    {
        string id = string.Concat(name.Select(SpellCharacter));
        return id.Length == 0 || char.IsAsciiDigit(id[0]) ? "_" + id : id;
    }

    private static string SpellCharacter(char c)
    {
        if (char.IsAsciiLetterOrDigit(c))
            return c.ToString();
        if (c is >= '₀' and <= '₉')
            return $"{c - '₀'}";
        if (c is ']' or '{' or '}' or '\\')
            return "";
        if (GreekLetters.NameOf(c) is { } name)
            return name;
        return char.IsLetter(c) ? $"u{(int)c:X4}" : "_";
    }
}
