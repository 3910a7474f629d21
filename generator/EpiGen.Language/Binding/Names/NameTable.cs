using EpiGen.Text;

namespace EpiGen.Language.Binding.Names;

/// <summary>The declared names of one scope: the model, its lets, or a function's arguments.</summary>
internal sealed class NameTable(NameTable? outer = null)
{
    private readonly Dictionary<string, Declared> _byKey = [];

    // By the key without variant letters; null where two names share that.
    private readonly Dictionary<string, Declared?> _byShape = [];
    private readonly List<Declared> _inOrder = [];
    private int _longest;

    /// <summary>The length of the longest spelling of any name.</summary>
    public int LongestSpelling => Math.Max(_longest, outer?.LongestSpelling ?? 0);

    public IEnumerable<Declared> All => outer is null ? _inOrder : outer.All.Concat(_inOrder);

    /// <summary>Adds a name, in place of any earlier one of this scope.</summary>
    public void Add(Declared declared)
    {
        string key = declared.Name.Key;
        string shape = ShapeOf(key);
        bool isShapeShared = _byShape.TryGetValue(shape, out var other) && other?.Name.Key != key;
        _byShape[shape] = isShapeShared ? null : declared;
        _byKey[key] = declared;
        _inOrder.Add(declared);
        _longest = Math.Max(_longest, key.Sum(LongestSpellingOf));
    }

    public Declared? FindExactly(string key) =>
        _byKey.TryGetValue(key, out var declared) ? declared : outer?.FindExactly(key);

    /// <summary>
    /// Finds any spelling. φ and ϕ are one name unless both are declared, as are N and its script form.
    /// </summary>
    public Declared? Find(string letters)
    {
        string key = Name.KeyOf(letters);
        return FindExactly(key) ?? FindByShape(ShapeOf(key));
    }

    // A Greek letter may be spelled out, and a digit may have an underscore before it.
    private static int LongestSpellingOf(char c)
    {
        if (!Characters.IsAscii(c))
            return GreekLetters.LongestName;
        return char.IsDigit(c) ? 2 : 1;
    }

    private static string ShapeOf(string key)
    {
        if (key.All(Characters.IsAscii))
            return key;

        // ℛ₀ is the derived number, also beside a declared R0.
        bool isScriptR = key[0] == 'ℛ' && key != "ℛ0" && (key.Length == 1 || !char.IsLetter(key[1]));
        return ScriptLetters.WithoutVariants(isScriptR ? "R" + key.Substring(1) : key);
    }

    private Declared? FindByShape(string shape) =>
        _byShape.TryGetValue(shape, out var declared) ? declared : outer?.FindByShape(shape);
}
