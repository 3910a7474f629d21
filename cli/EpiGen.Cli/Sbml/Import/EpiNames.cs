using System.Text.RegularExpressions;
using EpiGen.Cli.Sbml.Formulas;
using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Gives each SBML identifier its name in the .epi file: the identifier itself, unless that would mean something else
/// there.
/// </summary>
internal sealed partial class EpiNames
{
    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> taken;

    public EpiNames(EpiModel model, EpiAnnotation annotation, Notes notes)
    {
        taken = [.. WordsUsed(model).Where(Keywords.Builtins.Contains)];

        // Global identifiers choose first, so that no local parameter or invented name displaces one.
        NameGlobals(model.Ids.Where(id => !id.Contains('.')), annotation, notes);
        NameLocals(model.Ids.Where(id => id.Contains('.')));
    }

    public string this[string id] =>
        names.GetValueOrDefault(id) ?? throw new SbmlException($"'{id}' is used but not declared.");

    public bool IsFree(string name) => !taken.Contains(KeyOf(name));

    private void NameGlobals(IEnumerable<string> ids, EpiAnnotation annotation, Notes notes)
    {
        Dictionary<string, string> spellings = [];
        foreach ((string id, string name) in annotation.Spellings)
        {
            if (ValidName().IsMatch(name))
                spellings.TryAdd(id, name);
        }

        List<string> displaced = [];
        foreach (string id in ids)
        {
            string wanted = spellings.GetValueOrDefault(id, id);
            if (CanTake(wanted))
                Take(id, wanted);
            else
                displaced.Add(id);
        }

        foreach (string id in displaced)
        {
            string name = FreeNameLike(id);
            Take(id, name);
            notes.Add($"{id} is called {name} here, since the .epi language would take {id} for another name or word.");
        }
    }

    /// <summary>
    /// The identifiers <c>reaction.name</c> of local parameters, and <c>.name</c> of what the import adds. A name that
    /// is shared or taken gets its reaction as a suffix.
    /// </summary>
    private void NameLocals(IEnumerable<string> ids)
    {
        foreach (IGrouping<string, string> namesakes in ids.GroupBy(id => id.Split('.', 2)[1]))
        {
            string name = namesakes.Key;
            bool isShared = namesakes.Count() > 1;
            foreach (string id in namesakes)
            {
                string reaction = id.Split('.', 2)[0];
                string qualified = reaction.Length == 0 ? name : $"{name}_{reaction}";
                Take(id, !isShared && CanTake(name) ? name : FreeNameLike(qualified));
            }
        }
    }

    private string FreeNameLike(string wanted)
    {
        string stem = NotInNames().Replace(wanted, "_");
        if (!ValidName().IsMatch(stem))
            stem = "x" + stem;

        string name = stem;
        for (char suffix = 'b'; !CanTake(name); suffix++)
            name = suffix <= 'z' ? $"{stem}_{suffix}" : $"{stem}_n{(int)suffix}";
        return name;
    }

    private bool CanTake(string name) => ValidName().IsMatch(name) && IsFree(name);

    private void Take(string id, string name)
    {
        taken.Add(KeyOf(name));
        names.TryAdd(id, name);
    }

    private static string KeyOf(string name) => Name.KeyOf(string.Concat(name.Select(WithoutSubscript)));

    private static char WithoutSubscript(char c) => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c;

    private static IEnumerable<string> WordsUsed(EpiModel model) =>
        ["t", "in", .. model.Events.Select(each => each.Keyword), .. model.Formulas.SelectMany(OperatorsIn)];

    private static IEnumerable<string> OperatorsIn(Formula formula)
    {
        if (formula is not Operation operation)
            return [];
        return operation.Operands.SelectMany(OperatorsIn).Append(operation.Operator);
    }

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9₀-₉_]*\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(@"[^\p{L}0-9_]")]
    private static partial Regex NotInNames();
}
