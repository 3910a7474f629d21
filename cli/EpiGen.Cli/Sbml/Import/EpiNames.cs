using System.Text.RegularExpressions;
using EpiGen.Cli.Sbml.Formulas;
using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Gives each SBML identifier its name in the .epi file: the identifier itself, unless that would mean something else there.</summary>
internal sealed partial class EpiNames
{
    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> taken;

    public EpiNames(EpiModel model, EpiAnnotation annotation, Notes notes)
    {
        taken = [.. WordsUsed(model).Where(Keywords.Builtins.Contains)];
        var spellings = annotation
            .Spellings.Where(entry => ValidName().IsMatch(entry.Name))
            .ToLookup(entry => entry.Id, entry => entry.Name);
        ILookup<bool, string> ids = model.Ids.ToLookup(id => id.Contains('.'));

        // Global identifiers choose first, so that no local parameter or invented name displaces one.
        List<string> displaced = [];
        foreach (string id in ids[false])
        {
            if (!TryTake(id, spellings[id].FirstOrDefault() ?? id))
                displaced.Add(id);
        }

        foreach (string id in displaced)
            notes.Add(
                $"{id} is called {Take(id, id)} here, since the .epi language would take {id} for another name or word."
            );

        var locals = ids[true].Select(id => (Id: id, Parts: id.Split('.', 2))).ToLookup(local => local.Parts[1]);
        foreach ((string id, string[] parts) in locals.SelectMany(group => group))
        {
            if (locals[parts[1]].Count() > 1 || !TryTake(id, parts[1]))
                Take(id, parts[0].Length == 0 ? parts[1] : $"{parts[1]}_{parts[0]}");
        }
    }

    public string this[string id] =>
        names.GetValueOrDefault(id) ?? throw new SbmlException($"'{id}' is used but not declared.");

    public bool IsFree(string name) => !taken.Contains(KeyOf(name));

    private string Take(string id, string wanted)
    {
        string stem = NotInNames().Replace(wanted, "_");
        stem = ValidName().IsMatch(stem) ? stem : "x" + stem;
        string name = stem;
        for (char suffix = 'b'; !TryTake(id, name); suffix++)
            name = suffix <= 'z' ? $"{stem}_{suffix}" : $"{stem}_n{(int)suffix}";
        return name;
    }

    private bool TryTake(string id, string name) =>
        ValidName().IsMatch(name) && taken.Add(KeyOf(name)) && names.TryAdd(id, name);

    private static string KeyOf(string name) =>
        Name.KeyOf(string.Concat(name.Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c)));

    private static IEnumerable<string> WordsUsed(EpiModel model)
    {
        static IEnumerable<string> Operators(Formula formula) =>
            formula is Operation operation ? operation.Operands.SelectMany(Operators).Append(operation.Operator) : [];
        return ["t", "in", .. model.Events.Select(e => e.Keyword), .. model.Formulas.SelectMany(Operators)];
    }

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9₀-₉_]*\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(@"[^\p{L}0-9_]")]
    private static partial Regex NotInNames();
}
