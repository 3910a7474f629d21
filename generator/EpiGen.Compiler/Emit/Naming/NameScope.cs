using EpiGen.Compiler.Emit.Code;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Naming;

/// <summary>Hands out the names of one type or method, each once.</summary>
internal sealed class NameScope(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<string, int> _lastNumbers = [];

    /// <summary>The wanted name, or else that name with the first free number from 2.</summary>
    public string Claim(string wanted) =>
        _taken.Add(wanted) ? wanted : Numbered(char.IsDigit(wanted[wanted.Length - 1]) ? wanted + "_" : wanted, 2);

    public string Numbered(string stem, int first = 1)
    {
        int number = _lastNumbers.TryGetValue(stem, out int last) ? last + 1 : first;
        while (!_taken.Add(stem + CSharpText.Integer(number)))
            number++;
        _lastNumbers[stem] = number;
        return stem + CSharpText.Integer(number);
    }

    /// <summary>The members for these keys: the name that each would have, and the one that it gets.</summary>
    public (string Wanted, string Given)[] ClaimMembers(IReadOnlyList<string> keys)
    {
        string[] plain = [.. keys.Select(key => Identifiers.Member(key))];
        HashSet<string> allKeys = [.. keys],
            fromSmallLetters = [.. plain.Where((_, i) => char.IsLower(keys[i], 0))];
        string[] wanted =
        [
            .. keys.Select(
                (key, i) =>
                    (char.IsUpper(key, 0) && fromSmallLetters.Contains(plain[i]) ? "Capital" : "")
                    + Identifiers.Member(
                        key,
                        marksVariants: allKeys.Contains(string.Concat(key.Select(GreekLetters.WithoutVariant)))
                    )
            ),
        ];

        // Numbers are handed out last, so that they never take a name which a later declaration has by right.
        bool[] isFree = [.. wanted.Select(_taken.Add)];
        return [.. wanted.Select((name, i) => (name, isFree[i] ? name : Claim(name)))];
    }
}
