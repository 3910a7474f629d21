using EpiGen.Text;

namespace EpiGen.Language.Binding.Names;

/// <summary>Names the declaration that an unknown name was probably meant to be.</summary>
internal static class Suggestions
{
    // Beyond this many names a search would slow the editor down.
    private const int MostCandidates = 5_000;

    /// <summary>A sentence, or null if nothing is near.</summary>
    public static string? For(string letters, NameTable names, IEnumerable<string> builtins)
    {
        string key = Name.KeyOf(letters);
        List<Name> declared = [.. names.All.Take(MostCandidates).Select(entry => entry.Name)];
        if (LookAlike(key, declared) is { } sentence)
            return sentence;

        List<(string Form, string Text)> forms =
        [
            .. declared.Select(name => (name.Key, name.Text)),
            .. builtins.Select(name => (name, name)),
        ];
        string? nearest = Nearest(key, forms);
        if (nearest is null && key.Length > 1)
            nearest = Nearest(SpelledOut(key), [.. forms.Select(entry => (SpelledOut(entry.Form), entry.Text))]);
        return nearest is null ? null : $"Did you mean '{nearest}'?";
    }

    /// <summary>Points to a name that prints the same, but has a letter of another alphabet.</summary>
    private static string? LookAlike(string key, List<Name> declared)
    {
        string appearance = Spelling.Appearance(key);
        var others = declared.Where(name => name.Key.Length == key.Length && name.Key != key);
        var twin = others.FirstOrDefault(name => Spelling.Appearance(name.Key) == appearance);
        if (twin is null)
            return null;

        int at = Enumerable.Range(0, key.Length).First(i => key[i] != twin.Key[i]);
        return $"Did you mean '{twin.Text}'? "
            + $"It has the {Spelling.Describe(twin.Key[at])}, and this has the {Spelling.Describe(key[at])}.";
    }

    private static string? Nearest(string word, List<(string Form, string Text)> forms) =>
        Spelling.Nearest(word, forms.Select(entry => entry.Form)) is { } form
            ? forms.Find(entry => entry.Form == form).Text
            : null;

    private static string SpelledOut(string key) =>
        key.All(Characters.IsAscii) ? key : string.Concat(key.Select(c => GreekLetters.NameOf(c) ?? c.ToString()));
}
