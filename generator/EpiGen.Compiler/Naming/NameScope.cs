using System.Globalization;
using EpiGen.Text;

namespace EpiGen.Compiler.Naming;

/// <summary>The name that something would have, and the one that it gets.</summary>
internal readonly record struct ClaimedName(string Wanted, string Given);

/// <summary>Hands out the names of one type or method, each once.</summary>
internal sealed class NameScope(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<string, int> _lastNumbers = [];

    /// <summary>The wanted name, or else that name with the first free number from 2.</summary>
    public string Claim(string wanted)
    {
        if (_taken.Add(wanted))
            return wanted;
        bool endsInDigit = char.IsDigit(wanted[wanted.Length - 1]);
        return Numbered(endsInDigit ? wanted + "_" : wanted, first: 2);
    }

    public string Numbered(string stem, int first = 1)
    {
        int number = _lastNumbers.TryGetValue(stem, out int last) ? last + 1 : first;
        while (_taken.Contains(WithNumber(stem, number)))
            number++;

        string name = WithNumber(stem, number);
        _taken.Add(name);
        _lastNumbers[stem] = number;
        return name;
    }

    /// <summary>The members for these keys.</summary>
    public ClaimedName[] ClaimMembers(IReadOnlyList<string> keys)
    {
        string[] wanted = WantedMembers(keys);
        bool[] wasFree = new bool[wanted.Length];
        for (int i = 0; i < wanted.Length; i++)
            wasFree[i] = _taken.Add(wanted[i]);

        // Numbers are handed out last, so that they never take a name which a later declaration has by right.
        var claimed = new ClaimedName[wanted.Length];
        for (int i = 0; i < wanted.Length; i++)
            claimed[i] = new ClaimedName(wanted[i], wasFree[i] ? wanted[i] : Claim(wanted[i]));
        return claimed;
    }

    private static string WithNumber(string stem, int number) => stem + number.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Beside λ, Λ is <c>CapitalLambda</c>; beside φ, ϕ is <c>VarPhi</c>; and beside N, its script form is
    /// <c>ScriptN</c>.
    /// </summary>
    private static string[] WantedMembers(IReadOnlyList<string> keys)
    {
        HashSet<string> allKeys = [.. keys];
        IEnumerable<string> smallKeys = keys.Where(key => char.IsLower(key, 0));
        HashSet<string> fromSmallLetters = [.. smallKeys.Select(key => Identifiers.Member(key))];
        return [.. keys.Select(Wanted)];

        string Wanted(string key)
        {
            bool hasSmallTwin = char.IsUpper(key, 0) && fromSmallLetters.Contains(Identifiers.Member(key));
            bool hasPlainTwin = allKeys.Contains(ScriptLetters.WithoutVariants(key));
            string member = Identifiers.Member(key, marksVariants: hasPlainTwin);
            return hasSmallTwin ? "Capital" + member : member;
        }
    }
}
